//! Whenever `strict_path` gives a path, that is the resource that a real router serves.

use coap::router::{Router, get};
use coap_handler_implementations::{HandlerBuilder, SimpleRendered, new_dispatcher};
use coap_lite::Packet;
use coap_path_abbrev::adapters::coap_handler::Expanding;
use coap_path_abbrev::{Registry, segments, server};
use fastrand::Rng;

use crate::common::{serve::respond, udp};
use crate::messages::{options_of, request};
use crate::servers::spawn_coap_rs;

/// Each resource answers with its own path.
macro_rules! resources {
    ($($path:literal),*) => {(
        [$($path),*],
        new_dispatcher()$(.at(segments!($path), SimpleRendered($path)))*,
        Router::<()>::new()$(.route($path, get(|| async { $path })))*,
    )};
}

const OPTIONS: [(u16, &[u8]); 22] = [
    (11, b"admin"),
    (11, b"admin"),
    (11, b"public"),
    (11, b"public"),
    (11, b".well-known"),
    (11, b"core"),
    (11, b""),
    (11, b"/"),
    (11, b"admin/"),
    (11, b".well-known/core"),
    (11, b"xwell-known"),
    (11, b"Admin"),
    (11, b"%61dmin"),
    (11, b"admin\n"),
    (11, b"admin?"),
    (11, b"\xff"),
    (11, b".."),
    (13, b""),
    (13, b"\x01"),
    (35, b"coap://h"),
    (35, b"coap://h/public"),
    (3, b"h"),
];

#[test]
fn the_checked_path_is_the_one_served() {
    let (paths, tree, router) =
        resources!("/", "/admin", "/public", "/public/admin", "/.well-known/core");
    let mut tree = Expanding::new(tree, Registry);
    let coap_rs = udp::connect(spawn_coap_rs(|server| server.serve(router))).unwrap();
    let served = |response: Packet| {
        let is_content = response.header.get_code() == "2.05";
        is_content.then(|| String::from_utf8(response.payload).unwrap())
    };

    let (mut rng, mut found, mut misread) = (Rng::with_seed(7), 0, 0);
    for message_id in 0..3000 {
        let options: Vec<_> = (0..rng.usize(..4)).map(|_| rng.choice(OPTIONS).unwrap()).collect();
        let mut packet = request(&options);
        packet.header.message_id = message_id;
        let by_coap_rs = served(udp::exchange(&coap_rs, &packet).unwrap().unwrap());
        let by_tree = served(respond(&mut tree, &packet).unwrap());

        if let Ok(checked) = server::strict_path(options_of(&packet), Registry) {
            let expected = paths.into_iter().find(|&path| checked.to_string() == path);
            assert_eq!([by_coap_rs.as_deref(), by_tree.as_deref()], [expected; 2], "{options:?}");
            found += usize::from(expected.is_some());
        } else if let (Ok(checked), Some(other)) =
            (server::path(options_of(&packet), Registry), by_coap_rs)
        {
            misread += usize::from(checked.to_string() != other);
        }
    }
    // The second count shows that these requests do reach what `path` alone would miss.
    assert!(found > 500 && misread > 100, "{found} {misread}");
}
