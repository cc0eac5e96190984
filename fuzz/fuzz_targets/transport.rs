//! No candidate weakens security, and each one's options name the resource's origin.
//!
//! The input is a resource's URI, a line break, and its host's links.

#![no_main]

use std::time::Duration;

use coap_path_abbrev::transport::{Discovery, Origin, Policy, SameHostProxy, Uri};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let Some((text, payload)) = input.split_once('\n') else { return };
    let Ok(uri) = Uri::parse(text) else { return };
    let (own, now) = ([uri.origin()], Duration::ZERO);
    let normal = own[0].to_string();
    assert_eq!(Origin::parse(&normal), Ok(own[0]));

    let mut buf = vec![0; text.len()];
    let options = uri.options(&mut buf).unwrap();
    assert!(options.clone().all(|option| !matches!(option, (11, b"." | b".."))));

    assert!(uri.resolve("x").is_ok_and(|it| it.to_string().ends_with("/x")) || text.len() > 255);

    let discovery = Discovery::new(payload.as_bytes(), text, now, 60).unwrap();
    for candidate in discovery.candidates(own[0], Policy::new(), now) {
        let is_secure = own[0].scheme().is_secure();
        assert!(candidate.proxy().scheme().is_secure() || !is_secure);
        let options: Vec<_> = candidate.options(options.clone()).collect();
        assert!(options.is_sorted_by_key(|option| option.0));
        let named = (is_secure || !candidate.is_unique()).then_some(own[0]);
        assert_eq!(SameHostProxy::new(candidate.proxy(), &own).check(options), Ok(named));
    }
});
