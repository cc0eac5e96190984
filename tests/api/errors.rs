use std::error::Error;

use coap_path_abbrev::earlier_drafts;
use coap_path_abbrev::link_format::WriteError;
use coap_path_abbrev::rewrite::{self, Malformed};
use coap_path_abbrev::server::{PathError, Refusal};
use coap_path_abbrev::transport::{Origin, SameHostProxy, UriError};

#[test]
fn each_kind_of_error_names_its_cause() {
    let proxy = SameHostProxy::new(Origin::parse("coap://h").unwrap(), &[]);
    let errors: [(&dyn Error, &str); 10] = [
        (&rewrite::Error::Refused(Refusal::UnknownValue(99)), "unknown value 99"),
        (&rewrite::Error::Malformed(Malformed::TokenLength), "token length"),
        (&rewrite::Error::BufferTooSmall { needed: 61 }, "61 bytes"),
        (&rewrite::Error::HeadroomTooSmall { needed: 15 }, "15 bytes of headroom"),
        (&PathError::Refused(Refusal::WithUriPath), "beside Uri-Path"),
        (&PathError::DotSegment, "`..`"),
        (&WriteError::InvalidTarget, "target"),
        (&UriError::Port, "port"),
        (&earlier_drafts::Error::Repeated, "repeated"),
        (&proxy.check([(39, "coap")]).unwrap_err(), "origins"),
    ];
    for (error, cause) in errors {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
