//! With the adapter, a device answers as stock `coapcore` does to the spelled-out request.

use std::{collections::BTreeSet, env};

use coap_handler::Handler;
use coap_message::ReadableMessage;
use coap_path_abbrev::Registry;
use edhoc::{device, identity::Identity};
use fastrand::Rng;

use crate::oscore::{Client, Message, TOKEN_KEY, respond};
use crate::seeded::{COMMON, RARE, Request, borrowed};

/// Ours, and the stock one.
fn devices() -> (impl Handler, impl Handler) {
    let (client, own) = (Identity::generate(1), Identity::generate(2));
    let config =
        || device::config(own, client.credential).with_aif_symmetric_as_aesccm256(TOKEN_KEY);
    (device::handler(config(), Registry), device::stock_handler(config()))
}

#[test]
fn for_plain_requests() {
    let ((mut ours, mut stock), mut codes) = (devices(), BTreeSet::new());
    let (mut rng, pool) = (Rng::with_seed(16), [COMMON, RARE].concat());
    for _ in 0..5000 {
        let request = Request::new(&mut rng, &pool);
        let [sent, spelled_out] = [&request.options, &request.spelled_out]
            .map(|options| Message::new(request.code, &borrowed(options), &request.payload));
        let expected = if request.options.iter().any(|option| matches!(option.0, 35 | 235)) {
            Message::new(0xa5, &[], &[])
        } else {
            respond(&mut stock, &spelled_out)
        };
        assert_eq!(respond(&mut ours, &sent), expected, "{request:?}");
        codes.insert(expected.read().code());
    }
    assert!(codes.len() >= 6, "{codes:x?}");

    let proxied = Message::new(1, &[(35, b"coap://h/secret")], &[]);
    assert_eq!(respond(&mut ours, &proxied), respond(&mut stock, &proxied));
}

#[test]
fn for_protected_requests() {
    // Stock liboscore cannot write the option.
    let is_patched = env::var_os("LIBOSCORE_KNOWS_OPTION_13").is_some();
    let ((mut ours, mut stock), mut codes) = (devices(), BTreeSet::new());
    let mut clients = (Client::post_token(&mut ours), Client::post_token(&mut stock));
    let mut rng = Rng::with_seed(16);
    for _ in 0..1000 {
        let request = Request::new(&mut rng, COMMON);
        let spelled_out = borrowed(&request.spelled_out);
        let sent = if is_patched { borrowed(&request.options) } else { spelled_out.clone() };
        let found = clients.0.ask(request.code, &sent, |it| respond(&mut ours, it));
        let expected = clients.1.ask(request.code, &spelled_out, |it| respond(&mut stock, it));
        assert_eq!(found, expected, "{request:?}");
        codes.insert(expected.read().code());
    }
    assert!(codes.len() >= 3, "{codes:x?}");
}
