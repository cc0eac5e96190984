//! The peers' clients against our adapters.

use crate::cases::{CASES, Case};
use crate::clients::{aiocoap_client, coap_client};
use crate::servers::all_adapters;

fn expected((_, result): &Case) -> String {
    result.map_or("4.02".into(), |path| format!("2.05 {path}"))
}

#[test]
fn aiocoap_gets_every_result_from_every_adapter() {
    for (name, address) in all_adapters() {
        let requests = ["CON", "NON"].map(|kind| CASES.iter().map(move |case| (kind, case.0)));
        let results = aiocoap_client("get", address, requests.into_iter().flatten());
        assert_eq!(results, CASES.iter().chain(CASES).map(expected).collect::<Vec<_>>(), "{name}");
    }
}

#[test]
fn libcoap_gets_every_result_from_every_adapter() {
    for (name, address) in all_adapters() {
        for flags in [&[][..], &["-N"]] {
            for case in CASES {
                let result = coap_client(&format!("coap://{address}"), flags, case.0);
                assert_eq!(result, expected(case), "{name} {flags:?} {case:?}");
            }
        }
    }
}
