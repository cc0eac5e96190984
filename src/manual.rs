//! The pages of `docs/`. This module exists in the documentation only.

// Of two definitions of a link, Markdown takes the first. So these win over a page's own, which
// name files.

/// [build time]: crate::manual::performance#build-time
/// [hazards]: crate::client#hazards-of-tentative-use
/// [Stacks]: crate::manual::stacks
#[doc = include_str!("../docs/adopting.md")]
pub mod adopting {}

/// [Adopting]: crate::manual::adopting
/// [Stacks]: crate::manual::stacks
#[doc = include_str!("../docs/architecture.md")]
pub mod architecture {}

/// [Adopting]: crate::manual::adopting
/// [limits]: crate::manual::performance
#[doc = include_str!("../docs/checks.md")]
///
#[doc = include_str!("../docs/iana.md")]
pub mod checks {}

#[doc = include_str!("../docs/conformance.md")]
pub mod conformance {}

#[doc = include_str!("../docs/performance.md")]
pub mod performance {}

/// [client]: crate::client
/// [CSV files]: #how-a-csv-file-is-read
#[doc = include_str!("../docs/registries.md")]
///
#[doc = include_str!("../docs/csv-files.md")]
pub mod registries {}

/// [Adopting]: crate::manual::adopting
/// [client]: crate::client
/// [coap-rs]: #the-coap-rs-client
#[cfg_attr(feature = "coap", doc = "[reliances]: crate::adapters::coap#what-send-relies-on")]
#[cfg_attr(feature = "coap", doc = "[send]: crate::adapters::coap::send")]
// Without the feature those items are absent, so the links lead to the list of features.
#[cfg_attr(not(feature = "coap"), doc = "[reliances]: #features\n[send]: #features")]
#[doc = include_str!("../docs/stacks.md")]
///
// Its example can run only with the feature.
#[cfg_attr(any(feature = "coap", not(doctest)), doc = include_str!("../docs/coap-rs.md"))]
pub mod stacks {}
