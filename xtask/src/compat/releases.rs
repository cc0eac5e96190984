//! The released commits, oldest first.

pub struct Release {
    pub commit: &'static str,
    /// Each test that expects a wrong result, and the right one. These must fail, and no others.
    pub corrected: &'static [(&'static str, &'static str)],
    /// Tests that hold the registries to their state at the time. An update may fail them.
    pub dated: &'static [&'static str],
}

const FIXED_TOKEN: (&str, &str) = (
    "clients::the_coap_rs_client_falls_back_once_and_remembers",
    "two requests never share a token on the wire, unless they observe",
);
const MISSING_PAYLOAD: (&str, &str) = (
    "repeats::trouble_with_a_later_block_repeats_nothing",
    "a POST for a later block repeats its payload, as with the stock client",
);
const PROXY_OBSERVES: (&str, &str) = (
    "proxy::a_proxy_spells_out_a_request_that_could_not_fall_back",
    "a proxy spells out a request with Observe too, since a late refusal could end the observation",
);
const ANCHOR: &str = "the anchor filter ends in `*`, since a directory stores it with its slash";

pub const RELEASES: &[Release] = &[
    Release {
        commit: "5324e02",
        corrected: &[
            (
                "client::a_transfer_or_observation_keeps_its_form",
                "2.31 does not show that the path was processed, so the exchange stays tentative",
            ),
            FIXED_TOKEN,
            (
                "link_format::a_fault_gives_its_offset_and_cause_and_ends_the_links",
                "an empty element, such as a trailing comma, is no fault",
            ),
            (
                "origins::a_same_host_proxy_serves_its_own_origins_only",
                "a Proxy-Uri that names the server is a local request (RFC 7252, section 5.7.2)",
            ),
            (
                "origins::a_uri_decomposes_into_path_and_query",
                "an empty query is one empty Uri-Query option (RFC 7252, section 6.4)",
            ),
            (
                "rewrite::a_malformed_message_names_its_fault",
                "a nine-byte token is valid (RFC 8974)",
            ),
            (
                "server::a_spelled_out_path_keeps_its_segments",
                "Uri-Path beside Proxy-Uri is refused, since stacks serve either",
            ),
        ],
        dated: &["lookup::records_carry_status_reference_and_source"],
    },
    Release { commit: "1f6609a", corrected: &[FIXED_TOKEN, MISSING_PAYLOAD], dated: &[] },
    Release {
        commit: "b37126f",
        corrected: &[
            (
                "blocks::an_answer_to_an_earlier_request_is_never_taken",
                "the earlier answer has another token now, so the error is a time-out",
            ),
            (
                "blocks::each_message_has_a_short_token_of_its_own_and_the_first_the_callers",
                "a caller's token asks for one token over all blocks of an attempt",
            ),
            (
                "cases::these_name_their_line_and_cause",
                "three of its files are well-formed, and are read as they are written",
            ),
            FIXED_TOKEN,
            MISSING_PAYLOAD,
            (
                "transport::a_zone_passes_to_link_local_candidates_and_never_goes_on_the_wire",
                ANCHOR,
            ),
            ("transport::the_directory_is_asked_by_anchor_and_relation", ANCHOR),
        ],
        dated: &[],
    },
    Release {
        commit: "994c5c5",
        corrected: &[
            (
                "stock_client::send_gets_right_whatever_the_stock_client_does",
                "its server that keeps blocks by token cannot serve an observer's later blocks",
            ),
            (
                "tokens::an_observations_token_is_on_the_wire_throughout",
                "later blocks are asked for under another token (RFC 7959, section 3.4)",
            ),
            PROXY_OBSERVES,
        ],
        dated: &[],
    },
    Release {
        commit: "d559648",
        corrected: &[
            (
                "tokens::on_a_slow_link_a_shared_token_waits_for_the_second_answer",
                "no pause follows an upload's last block, so it takes 6 round trips and not 7",
            ),
            PROXY_OBSERVES,
        ],
        dated: &[],
    },
    Release { commit: "6be8f95", corrected: &[PROXY_OBSERVES], dated: &[] },
    Release { commit: "c9175a1", corrected: &[PROXY_OBSERVES], dated: &[] },
    Release {
        commit: "33c2609",
        corrected: &[
            (
                "cells::a_path_that_goes_on_behind_a_note_is_invalid",
                "`/logs (old (very)) x/today (utc)` is `/logs`, as it was for earlier releases",
            ),
            PROXY_OBSERVES,
        ],
        dated: &[],
    },
    Release {
        commit: "0df7037",
        corrected: &[(
            "xml::a_reference_keeps_its_own_text",
            "a reference with a text of its own is that text alone, as in IANA's CSV files",
        )],
        dated: &[],
    },
];
