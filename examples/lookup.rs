//! Shows both forms of each path or value: `cargo run --example lookup -- /.well-known/edhoc 301`

use std::{env, process::ExitCode};

use coap_lite::Packet;
use coap_path_abbrev::{Abbrev, Form, Path, abbreviate, expand, option};

fn main() -> ExitCode {
    let mut arguments = env::args_os().skip(1).peekable();
    let mut status = ExitCode::SUCCESS;
    if arguments.peek().is_none() {
        eprintln!("usage: lookup PATH|VALUE...");
        status = ExitCode::FAILURE;
    }
    for argument in arguments {
        let argument = argument.to_string_lossy();
        match find(&argument) {
            Ok(abbrev) => show(abbrev),
            Err(reason) => {
                eprintln!("{argument}: {reason}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

fn find(argument: &str) -> Result<Abbrev, &'static str> {
    if argument.starts_with('/') {
        return abbreviate(argument).ok_or("this path has no abbreviation");
    }
    match argument.parse() {
        Ok(value) if option::is_reserved(value) => Err("this value is reserved"),
        Ok(value) => expand(value).ok_or("this value is not registered"),
        Err(_) => Err("neither a path, which starts with `/`, nor a 32-bit value"),
    }
}

fn show(abbrev: Abbrev) {
    let [long, short] = [Form::SpelledOut, Form::Abbreviated].map(|form| encode(abbrev, form));
    println!("{abbrev} = {}", abbrev.value());
    for (name, bytes) in [("Uri-Path", &long), (option::NAME, &short)] {
        let hex: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        println!("  {name:15} {:2} bytes  {}", bytes.len(), hex.join(" "));
    }
    println!("  saves {} bytes", long.len() as isize - short.len() as isize);
}

/// The options as a CoAP stack puts them on the wire.
fn encode(abbrev: Abbrev, form: Form) -> Vec<u8> {
    const HEADER_LEN: usize = 4;
    let mut packet = Packet::new();
    for (number, value) in Path::from(abbrev).options(form) {
        packet.add_option(number.into(), value.to_vec());
    }
    packet.to_bytes_unlimited().expect("a path always encodes").split_off(HEADER_LEN)
}
