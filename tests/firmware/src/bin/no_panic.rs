//! Calls the default build's run-time entry points on opaque input. It links only if none can panic.

#![no_std]
#![no_main]

use core::fmt::{self, Display, Write};
use core::hint::black_box;

use coap_path_abbrev::client::{self, Delivery, Outcome, Peer, Support};
use coap_path_abbrev::link_format::{self, Param, Writer};
use coap_path_abbrev::rewrite::{self, Framing};
use coap_path_abbrev::server::{self, Received};
use coap_path_abbrev::{
    Abbrev, Form, Lookup, Registry, Relation, abbreviate, datagram, option, path, proxy, registry,
    table,
};

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}

fn keep<T>(value: T) {
    black_box(value);
}

fn show(value: impl Display) {
    struct Output;
    impl Write for Output {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            black_box((text, Ok(()))).1
        }
    }
    keep(write!(Output, "{value}"));
}

fn buffer() -> &'static mut [u8] {
    black_box(&mut [])
}

fn lookups() {
    let abbrev = black_box(Abbrev::CORE);
    keep((abbreviate(black_box("")), Relation::from_name(black_box("")).map(show)));
    abbrev.segments().for_each(keep);
    registry::abbrevs().map(|record| record.item()).for_each(show);
    registry::relations().for_each(keep);
    keep((option::decode(buffer()), option::encode(black_box(0)).as_bytes()));
    keep(server::expand_proxy_uri(buffer(), abbrev));
    keep(rewrite::max_growth(black_box(Framing::Tcp), black_box(table![])));
    keep(option::is_reserved(black_box(0)));

    let path = black_box(path!("/")).in_table(black_box(table![]));
    path.segments().for_each(keep);
    option::merge(path.options(black_box(Form::SpelledOut)), [black_box((0, &[][..]))])
        .for_each(keep);
    show(path);
}

fn roles(table: impl Lookup) {
    let options = black_box::<&[(u16, &[u8])]>(&[]).iter().copied();
    keep(table.expand(black_box(0)));
    keep(server::check(options.clone(), table).map_err(show));
    keep(server::unprocessable(black_box(Received::MulticastRequest)));
    match server::path(options.clone(), table) {
        Ok(path) => keep((path.is([buffer()]), path == *black_box(&path), show(path))),
        Err(error) => show(error),
    }
    if let Ok(path) = server::strict_path(options.clone(), table) {
        keep(path.abbrev(table));
        path.segments().for_each(|segment| segment.bytes().for_each(keep));
    }

    let mut peer = black_box(Peer::new());
    let (support, delivery) = black_box((Support::Likely, Delivery::Confirmable));
    let abbrev = client::abbreviation(options.clone(), table);
    let mut exchange = black_box(peer.start(abbrev, support, delivery, [black_box(0)]));
    keep((peer.handle(&mut exchange, black_box(Outcome::Reset)), exchange.form()));

    keep(proxy::forward(options.clone(), table, black_box(proxy::Role::Forwarding)));
    keep(proxy::abbreviate(options.clone(), table, &peer, delivery));
    keep(proxy::uri(black_box(""), options.clone(), table).map(show));
    proxy::cache_key(options, table).for_each(keep);

    let (framing, len) = black_box((Framing::Udp, 0));
    keep(rewrite::expand(framing, buffer(), len, table).map_err(show));
    keep(rewrite::expand_with_headroom(framing, buffer(), black_box(0..0), table));
    keep(rewrite::abbreviate(framing, buffer(), len, table));
}

fn datagrams() {
    let (len, id, payload) = black_box((0, 0, datagram::Payload::Empty));
    keep((datagram::expand(buffer(), len), datagram::abbreviate(buffer(), len)));
    keep((datagram::expand_with_headroom(buffer(), black_box(0..0)), datagram::reset(buffer())));
    keep(datagram::refuse(buffer(), len, id, payload));
}

fn links() {
    for link in link_format::parse(buffer()).filter_map(|link| link.map_err(show).ok()) {
        keep((link.target(), link.has_relation(black_box(""))));
        for attribute in link.attributes() {
            keep(attribute.extended_value().map(|(_, bytes)| bytes.for_each(keep)));
            attribute.value().iter().flat_map(|value| value.words()).for_each(show);
        }
    }
    let mut writer = black_box(Writer::new(buffer()));
    keep(writer.link(black_box(""), black_box(&[Param::Flag("")][..])).map_err(show));
    keep(writer.finish());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        lookups();
        roles(Registry);
        roles(black_box(table![]));
        datagrams();
        links();
        if cfg!(feature = "add-panic") {
            keep(buffer()[0]);
        }
    }
}
