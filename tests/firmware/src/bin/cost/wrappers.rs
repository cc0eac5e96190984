//! The parts that hold buffers, which are here for their stack.

use core::{convert::Infallible, time::Duration};

use coap_handler::Handler;
use coap_message::{
    MessageOption, MinimalWritableMessage, MutableWritableMessage, ReadableMessage,
};
use coap_message_implementations::inmemory::Message;
use coap_path_abbrev::transport::{Discovery, Origin, Policy};
use coap_path_abbrev::{Registry, adapters::coap_handler::Expanding};

use crate::meter::measure;

/// Adds up the lengths of a request's option values.
struct Lengths;

impl Handler for Lengths {
    type RequestData = usize;
    type ExtractRequestError = Infallible;
    type BuildResponseError<M: MinimalWritableMessage> = Infallible;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<usize, Infallible> {
        Ok(request.options().map(|option| option.value().len()).sum())
    }

    fn estimate_length(&mut self, _: &usize) -> usize {
        0
    }

    fn build_response<M: MutableWritableMessage>(
        &mut self,
        _: &mut M,
        _: usize,
    ) -> Result<(), Infallible> {
        Ok(())
    }
}

pub fn run() {
    for (name, options, seen) in [
        ("`Expanding`, EDHOC", &b"\xd1\x00\x02"[..], ".well-knownedhoc"),
        ("`Expanding`, Proxy-Uri", b"\xd1\x00\x02\xd8\x09coap://h", "coap://h/.well-known/edhoc"),
    ] {
        let serve = |options| {
            let request = Message::new(2, options);
            Expanding::new(Lengths, Registry).extract_request_data(&request).ok()
        };
        assert_eq!(measure(name, options, serve), Some(seen.len()));
    }

    const DEVICE: &str = "coap://[2001:db8::1]";
    let port = measure("`Origin::parse`", DEVICE, |uri| Some(Origin::parse(uri).ok()?.port()));
    assert_eq!(port, Some(5683));

    let links = &br#"</t>;obs,<coap+tcp://[2001:db8::1]>;rel=has-proxy;anchor="/""#[..];
    let option_count = measure("`Discovery`, to a candidate's options", links, |links| {
        let discovery = Discovery::new(links, DEVICE, Duration::ZERO, 60).ok()?;
        let resource = Origin::parse(DEVICE).ok()?;
        let proxy = discovery.candidates(resource, Policy::new(), Duration::ZERO).next()?;
        Some(proxy.options([]).count())
    });
    assert_eq!(option_count, Some(1));
}
