//! liboscore shows an option that it cannot read as number 65535, without end.

use std::iter;

use coap_path_abbrev::client::{self, Delivery, Peer, Support};
use coap_path_abbrev::earlier_drafts::{self, SHOPINC_00};
use coap_path_abbrev::server::{self, PathError, Refusal};
use coap_path_abbrev::transport::{Origin, SameHostProxy};
use coap_path_abbrev::{Abbrev, Form, Registry, option, proxy};

use crate::messages::endless;

#[test]
fn no_function_reads_for_ever() {
    let path = || endless(&[(11, b".well-known"), (11, b"rd")]);
    assert_eq!(server::check(path(), Registry), Err(Refusal::Unreadable));
    let refused = Some(PathError::Refused(Refusal::Unreadable));
    assert_eq!(server::path(path(), Registry).err(), refused);
    assert_eq!(proxy::uri("http://h", path(), Registry).err(), refused);
    let forwarded = proxy::forward(path(), Registry, proxy::Role::Forwarding);
    assert_eq!(forwarded, Err(Refusal::Unreadable));
    assert!(proxy::cache_key(path(), Registry).count() > 0);
    assert!(option::merge(path(), path()).count() > 4);

    assert_eq!(client::abbreviation(path(), Registry), None);
    let numbers = path().map(|(number, _)| number);
    let exchange =
        Peer::new().start(Some(Abbrev::RD), Support::Known, Delivery::Confirmable, numbers);
    assert_eq!(exchange.form(), Form::SpelledOut);

    assert!(SameHostProxy::new(Origin::parse("coap://h").unwrap(), &[]).check(path()).is_err());
    let earlier = earlier_drafts::short_uri_path(path(), SHOPINC_00);
    assert_eq!(earlier.err(), Some(earlier_drafts::Error::Unreadable));
}

#[test]
fn a_few_options_65535_are_like_any_others() {
    let options = iter::repeat_n((65535, &[][..]), 15).chain([(13, &[1][..])]);
    assert_eq!(server::check(options, Registry), Ok(Some(Abbrev::RD)));
}
