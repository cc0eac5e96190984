//! The self-test on Cortex-M, with `transport` and the registry's own file too.

#![no_std]
#![no_main]

#[path = "../../../support/selftest.rs"]
mod selftest;

use core::time::Duration;

use coap_path_abbrev::transport::{Discovery, Origin, Policy, Scheme};
use coap_path_abbrev::{Form, Relation, path};

fn transport() {
    let (device, now) = ("coap://[2001:db8::1]", Duration::ZERO);
    let payload = br#"</t>;obs,<coap+tcp://[2001:db8:0::1]>;rel=has-proxy;anchor="/""#;
    let discovery = Discovery::new(payload, device, now, 60).unwrap();
    let resource = Origin::parse(device).unwrap();
    let proxy = discovery.candidates(resource, Policy::new(), now).next().unwrap();
    assert_eq!(proxy.proxy().scheme(), Scheme::CoapTcp);
    let edhoc = path!("/.well-known/edhoc");
    assert!(proxy.options(edhoc.options(Form::Abbreviated)).eq([(13, &[2][..]), (39, b"coap")]));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    selftest::run();
    transport();
    // Whole lines are misses of many lengths.
    let lines = include_str!("../../../../registry/link-relations.csv").lines();
    for line in lines.filter(|line| line.contains(',')) {
        assert_eq!(Relation::from_name(line), None);
    }
    firmware::pass()
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    firmware::fail(info)
}
