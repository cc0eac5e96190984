//! aiocoap as the initiator, against the `coapcore` adapter.

use std::{env, net::SocketAddr};

use coap_path_abbrev::{Lookup, Registry, table};
use edhoc::{device, hex, identity::Identity, stack};

use crate::peers::python;

struct Device {
    address: SocketAddr,
    client: Identity,
    own: Identity,
}

impl Device {
    fn start(table: impl Lookup + Send + 'static) -> Self {
        let (client, own) = (Identity::generate(1), Identity::generate(2));
        let handler = move || device::handler(device::config(own, client.credential), table);
        Self { address: stack::serve(handler).unwrap(), client, own }
    }

    /// Sends these requests, as `aiocoap_initiator.py` reads them, and asserts what it prints.
    #[track_caller]
    fn assert_answers(&self, exchanges: &[(&str, &str)]) {
        let mut initiator = python();
        initiator.env("AIOCOAP_CLIENT_TRANSPORT", "oscore:simple6");
        initiator.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interop/aiocoap_initiator.py"));
        let credentials = [self.client.credential, self.own.credential];
        initiator.args([format!("coap://{}", self.address), hex(&self.client.key)]);
        initiator.args(credentials.map(|credential| hex(credential.bytes.as_slice())));
        let output = initiator.args(exchanges.iter().map(|exchange| exchange.0)).output().unwrap();

        let printed = String::from_utf8(output.stdout).unwrap();
        let expected: Vec<&str> =
            exchanges.iter().flat_map(|exchange| exchange.1.lines()).collect();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(printed.lines().map(str::trim_end).collect::<Vec<_>>(), expected, "{errors}");
    }
}

const HANDSHAKE: (&str, &str) = ("protected /secret", "message 1 abbreviated\n2.05 secret");
const ALIVE: (&str, &str) = ("protected /secret", "2.05 secret");

#[test]
fn aiocoap_shakes_hands_abbreviated_and_reads_what_only_it_may() {
    Device::start(Registry).assert_answers(&[("plain /secret", "4.01 hints"), HANDSHAKE]);
}

#[test]
fn a_plain_request_is_judged_by_the_path_that_it_stands_for() {
    Device::start(Registry).assert_answers(&[
        ("plain 301", "2.05 crts"),
        ("plain 306", "4.01 hints"),
        ("plain /", "2.05 root"),
        ("plain 99", "4.02"),
        ("plain 306 proxy-uri", "5.05"),
        HANDSHAKE,
    ]);
}

#[test]
fn an_encrypted_option_never_hangs_or_opens_a_forbidden_path() {
    // `cargo xtask interop` runs this again with a liboscore that has learnt the option.
    let is_patched = env::var_os("LIBOSCORE_KNOWS_OPTION_13").is_some();
    let [allowed, forbidden] = if is_patched { ["2.05 crts", "4.01 hints"] } else { ["4.02"; 2] };
    Device::start(Registry).assert_answers(&[
        HANDSHAKE,
        ("protected 301", allowed),
        ALIVE,
        ("protected 306", forbidden),
        ALIVE,
        ("protected 99", "4.02"),
        ("protected /.well-known/est/att", "4.01 hints"),
        ("protected / request-tag", "4.02"),
        ALIVE,
    ]);
}

#[test]
fn two_handlers_in_one_program_keep_their_own_tables() {
    let (all, one) = (Device::start(Registry), Device::start(table!["/.well-known/edhoc"]));
    one.assert_answers(&[("plain 301", "4.02"), HANDSHAKE, ("protected 99", "4.02")]);
    all.assert_answers(&[("plain /secret", "4.01 hints"), ("plain 301", "2.05 crts")]);
}
