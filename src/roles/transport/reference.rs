//! The parts of a URI reference. `iri-string` checks them, but knows no zones.

use core::fmt;

use iri_string::build::{Builder, Built};
use iri_string::types::{UriAbsoluteStr, UriReferenceStr, UriStr};
use iri_string::{spec::UriSpec, validate};

use super::UriError;

/// What [`Reference::on_stand_in`] starts with. No CoAP URI starts with less.
pub(super) const STAND_IN: &str = "coap://h";

#[derive(Debug, Clone, Copy)]
pub(super) struct Reference<'a> {
    pub(super) scheme: Option<&'a str>,
    pub(super) authority: Option<Authority<'a>>,
    pub(super) path: &'a str,
    pub(super) query: Option<&'a str>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Authority<'a> {
    pub(super) has_user_info: bool,
    pub(super) host: &'a str,
    pub(super) port: Option<&'a str>,
}

impl<'a> Reference<'a> {
    /// From a document, where a zone would be another node's. A fragment is dropped.
    pub(super) fn parse(text: &'a str) -> Result<Self, UriError> {
        UriReferenceStr::new(text).map(Self::from).map_err(|_| UriError::Malformed)
    }

    /// From an absolute URI of the caller's, which may have a zone.
    pub(super) fn parse_absolute(text: &'a str) -> Result<Self, UriError> {
        match UriAbsoluteStr::new(text) {
            Ok(uri) => Ok(Self::from(AsRef::<UriReferenceStr>::as_ref(uri))),
            Err(_) => Self::with_zone(text).ok_or(UriError::Malformed),
        }
    }

    fn with_zone(text: &'a str) -> Option<Self> {
        let (scheme, rest) = text.split_once("://")?;
        let (rest, query) =
            rest.split_once('?').map_or((rest, None), |(rest, it)| (rest, Some(it)));
        let (authority, path) = rest.split_at_checked(rest.find('/').unwrap_or(rest.len()))?;
        let (host, port) = authority.split_at_checked(authority.find(']')? + 1)?;
        let port = if port.is_empty() { None } else { Some(port.strip_prefix(':')?) };
        super::Host::with_zone(host)?;
        validate::scheme(scheme).ok()?;
        validate::port(port.unwrap_or_default()).ok()?;
        validate::path::<UriSpec>(path).ok()?;
        validate::query::<UriSpec>(query.unwrap_or_default()).ok()?;
        let authority = Some(Authority { has_user_info: false, host, port });
        Some(Self { scheme: Some(scheme), authority, path, query })
    }

    /// The path and query behind [`STAND_IN`], in normal form.
    pub(super) fn on_stand_in(&self) -> Result<impl fmt::Display + use<'a>, UriError> {
        let mut builder = Builder::new();
        builder.scheme("coap");
        builder.host("h");
        builder.path(self.path);
        if let Some(query) = self.query {
            builder.query(query);
        }
        builder.normalize();
        let built: Result<Built<'a, UriStr>, _> = builder.build();
        built.map_err(|_| UriError::Malformed)
    }
}

impl<'a> From<&'a UriReferenceStr> for Reference<'a> {
    fn from(reference: &'a UriReferenceStr) -> Self {
        Self {
            scheme: reference.scheme_str(),
            authority: reference.authority_components().map(|authority| Authority {
                has_user_info: authority.userinfo().is_some(),
                host: authority.host(),
                port: authority.port(),
            }),
            path: reference.path_str(),
            query: reference.query_str(),
        }
    }
}
