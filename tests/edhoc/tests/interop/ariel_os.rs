//! The two ways to combine this crate with Ariel OS's `coap_run`, as docs/stacks.md describes them.
//! Both run on the published `coapcore`; Ariel OS itself is not built.

use coap_handler::{Handler, Reporting};
use coap_handler_implementations::{
    HandlerBuilder, ReportingHandlerBuilder, SimpleRendered, new_dispatcher,
};
use coap_message::ReadableMessage;
use coap_path_abbrev::adapters::{self, coap_handler::Expanding};
use coap_path_abbrev::{Form, Path, Registry, path, segments};
use coapcore::{OscoreEdhocHandler, seccfg::ConfigBuilder, time::TimeUnknown};
use edhoc::device::{ATT, CRTS, may_get};
use edhoc::identity::crypto;
use rand_core::{OsRng, TryRngCore};

use crate::oscore::{Message, respond};

const ROOT: Path = path!("/");
const LISTING: Path = path!("/.well-known/core");

fn application() -> impl Handler + Reporting {
    new_dispatcher()
        .at(segments!(CRTS), SimpleRendered("allowed"))
        .at(segments!(ATT), SimpleRendered("forbidden"))
}

fn config(scope: &[Path]) -> ConfigBuilder {
    ConfigBuilder::new().allow_unauthenticated(may_get(scope)).with_request_creation_hints(b"hints")
}

/// What `coap_run` builds around an application's handler.
fn coap_run(handler: impl Handler + Reporting, scope: &[Path]) -> impl Handler {
    OscoreEdhocHandler::new(
        handler.with_wkc(),
        config(scope),
        crypto,
        OsRng.unwrap_err(),
        TimeUnknown,
    )
}

/// The same with the one call changed.
fn changed_coap_run(handler: impl Handler + Reporting, scope: &[Path]) -> impl Handler {
    let rng = OsRng.unwrap_err();
    adapters::coapcore::handler(
        handler.with_wkc(),
        config(scope),
        crypto,
        rng,
        TimeUnknown,
        Registry,
    )
}

fn get(device: &mut impl Handler, path: Path, form: Form) -> Message {
    respond(device, &Message::new(1, &path.options(form).collect::<Vec<_>>(), &[]))
}

#[test]
fn expanding_inside_coap_run_judges_every_abbreviation_as_the_root() {
    let wrong = |scope| coap_run(Expanding::new(application(), Registry), scope);
    let mut device = wrong(&[ROOT, CRTS, LISTING]);
    assert_eq!(get(&mut device, ATT, Form::SpelledOut).read().code(), 0x81);
    assert_eq!(get(&mut device, ATT, Form::Abbreviated).read().payload(), b"forbidden");
    assert_eq!(get(&mut device, LISTING, Form::Abbreviated).read().code(), 0x84);
    assert_eq!(get(&mut wrong(&[CRTS]), CRTS, Form::Abbreviated).read().code(), 0x81);
}

#[test]
fn the_adapter_in_coap_run_answers_as_to_the_spelled_out_request() {
    for scope in [&[ROOT, CRTS, LISTING][..], &[CRTS, LISTING]] {
        let mut stock = coap_run(application(), scope);
        let mut device = changed_coap_run(application(), scope);
        for (path, code) in [(CRTS, 0x45), (LISTING, 0x45), (ATT, 0x81)] {
            let answer = get(&mut device, path, Form::Abbreviated);
            assert_eq!(
                (answer.read().code(), &answer),
                (code, &get(&mut stock, path, Form::SpelledOut))
            );
        }
    }
}
