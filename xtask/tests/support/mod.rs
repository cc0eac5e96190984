//! xtask, and a stand-in for IANA on loopback.

use std::io::{BufRead, BufReader, Write};
use std::{net::TcpListener, process::Command, thread};

pub const CORE_PARAMETERS: &str = "/core-parameters/core-parameters.xml";
pub const LINK_RELATIONS: &str = "/link-relations/link-relations-1.csv";

/// The exit code, and everything printed.
pub fn xtask(arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.args(arguments).env("NO_PROXY", "*").output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

/// `core-parameters.xml`, with this name for option 13 and these further registries.
pub fn core_parameters(option: &str, registries: &str) -> String {
    format!(
        "<?xml version='1.0'?><registry xmlns='http://www.iana.org/assignments' id='core-parameters'>\
         <registry id='codes'><record><value>13</value><description>X</description></record></registry>\
         <registry id='option-numbers'><record><value>13</value><description>{option}</description>\
         </record></registry>{registries}</registry>"
    )
}

pub fn ok(body: &str) -> String {
    format!("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

/// Gives each path its response, and returns the base URL. An empty one keeps the client waiting.
pub fn serve(responses: [(&'static str, String); 3]) -> String {
    serve_watching(responses, |_| {})
}

/// Also calls `on_request` with the lines of each request, before it answers.
pub fn serve_watching(
    responses: [(&'static str, String); 3],
    on_request: impl Fn(&[String]) + Send + 'static,
) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        let mut waiting = Vec::new();
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            let path = request[0].split(' ').nth(1).unwrap();
            let (_, response) = responses.iter().find(|it| it.0 == path).expect(path);
            on_request(&request);
            stream.write_all(response.as_bytes()).unwrap();
            if response.is_empty() {
                waiting.push(stream);
            }
        }
    });
    url
}
