//! `client URI`: an abbreviated GET, which is sent again spelled out if the server refuses it.
//!
//! - `--known` states that the server supports the option, so there is no second attempt.
//! - `--non` makes each attempt non-confirmable, with a wait of 2 s.
//! - `--discover` finds a `has-proxy` link in `/.well-known/core` over UDP, and fetches the resource
//!   over TCP. If that proxy answers 5.05, the client says so and asks the server directly.
//! - `--proxy PROXY` fetches the resource through a forward proxy.
//! - `--send-defaults` is for libcoap's same-host proxy.
//!
//! It prints no body, and fails, if the blocks of a response do not fit together, or if a response
//! has a critical option that it does not know. It acknowledges a confirmable response before it
//! checks the options, where a full stack would send a Reset.

mod common;

use std::io::{self, Write};
use std::{env, process::ExitCode, time::Duration};

use coap_lite::{MessageType, Packet};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::transport::{Discovery, PROXYING_NOT_SUPPORTED, Policy, Scheme, Uri};
use coap_path_abbrev::{Form, path};
use common::Result;
use common::fetch::{Link, is_success};

const USAGE: &str =
    "usage: client [--non] [--known] [--discover | --proxy URI] [--send-defaults] URI";

fn run() -> Result<()> {
    let (mut kind, mut support) = (MessageType::Confirmable, Support::Likely);
    let (mut text, mut proxy, mut discover, mut send_defaults) = (None, None, false, false);
    let mut arguments = env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--non" => kind = MessageType::NonConfirmable,
            "--known" => support = Support::Known,
            "--discover" => discover = true,
            "--send-defaults" => send_defaults = true,
            "--proxy" => proxy = Some(arguments.next().ok_or(USAGE)?),
            _ if text.is_none() && !argument.starts_with('-') => text = Some(argument),
            _ => return Err(USAGE.into()),
        }
    }
    let text = text.ok_or(USAGE)?;
    let (uri, mut buf) = (Uri::parse(&text)?, vec![0; text.len()]);
    let (origin, options) = (uri.origin(), uri.options(&mut buf)?);
    let get = |options: &mut dyn Iterator<Item = (u16, &[u8])>| {
        let mut request = Packet::new();
        request.header.set_type(kind);
        options.for_each(|(number, value)| request.add_option(number.into(), value.to_vec()));
        request
    };
    let peer = &mut Peer::new();
    let fetch_directly = |mut request: Packet, peer: &mut Peer| {
        if origin.host().name().is_some() {
            request.add_option(coap_lite::CoapOption::UriHost, origin.host().to_string().into());
        }
        Link::open(origin)?.fetch(request, support, peer)
    };

    let links = match &proxy {
        // A configured proxy is a statement of our own.
        Some(proxy) => format!("<{proxy}>;rel=has-proxy;anchor=\"/\"").into_bytes(),
        None if discover => {
            let request = get(&mut path!("/.well-known/core").options(Form::SpelledOut));
            let listing = fetch_directly(request, peer)?;
            check(&listing).map_err(|error| format!("discovery failed: {error}"))?;
            listing.payload
        }
        None => return show(&fetch_directly(get(&mut options.clone()), peer)?),
    };
    // The links are used at once, so neither a clock nor their real Max-Age matters.
    let mut candidate = Discovery::new(&links, &text, Duration::ZERO, 1)?
        .candidates(origin, Policy::new(), Duration::ZERO)
        .find(|candidate| proxy.is_some() || candidate.proxy().scheme() == Scheme::CoapTcp)
        .ok_or("no usable proxy")?;
    // The forward proxies of aiocoap and libcoap need Uri-Host even where it is the default.
    if send_defaults || proxy.is_some() {
        candidate = candidate.with_defaults_sent();
    }
    let request = get(&mut candidate.options(options.clone()));
    let response = Link::open(candidate.proxy())?.fetch(request, support, peer)?;
    if proxy.is_none() && u8::from(response.header.code) == PROXYING_NOT_SUPPORTED {
        eprintln!("the proxy {} answered 5.05; asking the server directly", candidate.proxy());
        return show(&fetch_directly(get(&mut options.clone()), peer)?);
    }
    show(&response)
}

fn show(response: &Packet) -> Result<()> {
    io::stdout().write_all(&response.payload)?;
    // The flush at the end of the program would hide its error.
    io::stdout().flush()?;
    check(response)
}

fn check(response: &Packet) -> Result<()> {
    let code = response.header.get_code();
    if is_success(response) { Ok(()) } else { Err(format!("the server answered {code}").into()) }
}

fn main() -> ExitCode {
    common::exit(run())
}
