use coap_path_abbrev::Form::{Abbreviated, SpelledOut};
use coap_path_abbrev::client::Delivery::{Confirmable, Multicast, NonConfirmable};
use coap_path_abbrev::client::Outcome::{Reset, Response, Silence};
use coap_path_abbrev::client::{Delivery, Next, Outcome, Peer, Support};
use coap_path_abbrev::{Abbrev, Form};

const CONTENT: Outcome = Response(0x45);
const CONTINUE: Outcome = Response(0x5f);
const BAD_OPTION: Outcome = Response(0x82);
const NOT_FOUND: Outcome = Response(0x84);
const BAD_GATEWAY: Outcome = Response(0xa2);

fn falls_back(peer: &Peer, support: Support, delivery: Delivery, outcome: Outcome) -> bool {
    let mut exchange = peer.start(Some(Abbrev::CORE), support, delivery, []);
    assert_eq!(exchange.form(), Abbreviated);
    let resends = peer.clone().handle(&mut exchange, outcome) == Next::Resend;
    assert_eq!(exchange.form(), if resends { SpelledOut } else { Abbreviated });
    resends
}

/// Plays a tentative request against a server with these outcomes, and returns its first form.
fn play<const N: usize>(peer: &mut Peer<N>, abbrev: Abbrev, short: Outcome, long: Outcome) -> Form {
    let mut exchange = peer.start(Some(abbrev), Support::Likely, NonConfirmable, []);
    let first = exchange.form();
    if peer.handle(&mut exchange, if first == Abbreviated { short } else { long }) == Next::Resend {
        assert_eq!(peer.handle(&mut exchange, long), Next::Deliver);
    }
    first
}

#[test]
fn the_path_is_spelled_out_unless_the_caller_says_otherwise() {
    let form = |support, delivery, number| {
        Peer::new().start(Some(Abbrev::CORE), support, delivery, [3, number]).form()
    };
    assert_eq!(form(Support::default(), Confirmable, 15), SpelledOut);
    assert_eq!(form(Support::Likely, Confirmable, 39), Abbreviated);
    assert_eq!(form(Support::Likely, Multicast, 15), SpelledOut);
    assert_eq!(form(Support::KnownForOtherValues, Multicast, 15), SpelledOut);
    assert_eq!(form(Support::Known, Multicast, 15), Abbreviated);
    assert_eq!(form(Support::Known, Confirmable, 35), SpelledOut);
    assert_eq!(form(Support::Known, Confirmable, 235), SpelledOut);
    assert_eq!(Peer::new().start(None, Support::Known, Confirmable, []).form(), SpelledOut);
}

#[test]
fn tentative_use_needs_a_sure_fallback() {
    let spelled_out_beside = |support| -> Vec<u16> {
        let start =
            |number| Peer::new().start(Some(Abbrev::RD), support, Confirmable, [11, number]);
        (0..=u16::MAX).filter(|&number| start(number).form() == SpelledOut).collect()
    };
    // Uri-Path-Abbrev itself, Proxy-Uri and Proxy-Cri.
    assert_eq!(spelled_out_beside(Support::Known), [13, 35, 235]);
    // Also Q-Block1, EDHOC, Block1 and No-Response.
    for support in [Support::Likely, Support::KnownForOtherValues] {
        assert_eq!(spelled_out_beside(support), [13, 19, 21, 27, 35, 235, 258]);
    }
}

#[test]
fn all_four_signals_fall_back_and_nothing_else_does() {
    let peer = Peer::new();
    for outcome in (0..=255).map(Response).chain([Reset, Silence]) {
        let is_code = [BAD_OPTION, BAD_GATEWAY].contains(&outcome);
        let is_signal = is_code || [Reset, Silence].contains(&outcome);
        assert_eq!(falls_back(&peer, Support::Likely, Confirmable, outcome), is_code);
        assert_eq!(falls_back(&peer, Support::Likely, NonConfirmable, outcome), is_signal);
        assert!(!falls_back(&peer, Support::Known, NonConfirmable, outcome));
    }
}

#[test]
fn a_server_that_supports_any_value_is_trusted_to_send_4_02() {
    let unseen = Peer::new().falling_back_on_not_found();
    let mut seen = unseen.clone();
    play(&mut seen, Abbrev::EDHOC, CONTENT, CONTENT);
    for outcome in [BAD_OPTION, BAD_GATEWAY, NOT_FOUND, Reset, Silence] {
        assert!(falls_back(&unseen, Support::Likely, NonConfirmable, outcome));
        for (peer, support) in [(&seen, Support::Likely), (&unseen, Support::KnownForOtherValues)] {
            assert_eq!(falls_back(peer, support, NonConfirmable, outcome), outcome == BAD_OPTION);
        }
    }
}

#[test]
fn nothing_is_learned_without_evidence() {
    for outcome in [BAD_OPTION, BAD_GATEWAY, NOT_FOUND, Reset, Silence] {
        let mut peer = Peer::new();
        play(&mut peer, Abbrev::CORE, BAD_OPTION, outcome);
        play(&mut peer, Abbrev::CORE, NOT_FOUND, CONTENT);
        let mut spelled_out = peer.start(Some(Abbrev::CORE), Support::Unknown, Confirmable, []);
        assert_eq!(peer.handle(&mut spelled_out, CONTENT), Next::Deliver);
        assert_eq!(peer, Peer::new());
    }
}

#[test]
fn a_lost_request_teaches_the_peer_to_spell_that_path_out() {
    let mut peer = Peer::new();
    assert_eq!(play(&mut peer, Abbrev::CORE, Silence, CONTENT), Abbreviated);
    let mut first_form = |abbrev| play(&mut peer, abbrev, CONTENT, CONTENT);
    let forms = [Abbrev::CORE, Abbrev::RD, Abbrev::CORE].map(&mut first_form);
    assert_eq!(forms, [SpelledOut, Abbreviated, SpelledOut]);
}

#[test]
fn failures_are_remembered_by_value_and_the_oldest_goes_first() {
    let mut peer = Peer::<2>::default();
    let mut first_form = |abbrev| play(&mut peer, abbrev, BAD_OPTION, CONTENT);
    let [a, b, c] = [Abbrev::CORE, Abbrev::RD, Abbrev::EDHOC];
    assert_eq!(
        [a, a, b, a].map(&mut first_form),
        [Abbreviated, SpelledOut, Abbreviated, SpelledOut]
    );
    assert_eq!([c, b, a].map(&mut first_form), [Abbreviated, SpelledOut, Abbreviated]);
}

#[test]
fn a_transfer_or_observation_keeps_its_form() {
    for (opening, form) in
        [(&[CONTINUE, CONTENT][..], Abbreviated), (&[Reset, CONTENT], SpelledOut)]
    {
        let mut peer = Peer::new();
        let mut exchange = peer.start(Some(Abbrev::CORE), Support::Likely, NonConfirmable, []);
        let last = opening.iter().map(|&outcome| peer.handle(&mut exchange, outcome)).last();
        assert_eq!(last, Some(Next::Deliver));
        for later in [Silence, BAD_OPTION, CONTENT] {
            assert_eq!((peer.handle(&mut exchange, later), exchange.form()), (Next::Deliver, form));
        }
    }
}

#[test]
fn falling_back_on_4_01_is_opt_in() {
    let peer = Peer::new().falling_back_on_unauthorized();
    assert!(falls_back(&peer, Support::Likely, Confirmable, Response(0x81)));
    assert!(!falls_back(&peer, Support::Likely, Confirmable, NOT_FOUND));
    assert!(!falls_back(&peer, Support::KnownForOtherValues, Confirmable, Response(0x81)));
    let other = Peer::new().falling_back_on_not_found();
    assert!(!falls_back(&other, Support::Likely, Confirmable, Response(0x81)));
}

#[test]
fn the_opt_in_signals_need_likely_support_and_end_with_the_first_success() {
    let unseen = Peer::new().falling_back_on_not_found().falling_back_on_unauthorized();
    let mut seen = unseen.clone();
    play(&mut seen, Abbrev::EDHOC, CONTENT, CONTENT);
    for outcome in [NOT_FOUND, Response(0x81)] {
        for support in [Support::Likely, Support::KnownForOtherValues, Support::Known] {
            assert_eq!(
                falls_back(&unseen, support, Confirmable, outcome),
                support == Support::Likely
            );
            assert!(!falls_back(&seen, support, Confirmable, outcome));
        }
    }
}

#[test]
fn interim_answers_leave_an_exchange_tentative_and_teach_nothing() {
    // 2.31, 4.01, 4.08, 4.13, 4.29, 5.03 and 5.04.
    for interim in [0x5f, 0x81, 0x88, 0x8d, 0x9d, 0xa3, 0xa4].map(Response) {
        let mut peer = Peer::new();
        let mut exchange = peer.start(Some(Abbrev::CORE), Support::Likely, NonConfirmable, []);
        // After an answer, silence is a lost message and no signal.
        for outcome in [interim, Silence, Reset, interim] {
            assert_eq!(peer.handle(&mut exchange, outcome), Next::Deliver);
        }
        assert_eq!(peer.handle(&mut exchange, BAD_OPTION), Next::Resend);
        assert_eq!((peer.handle(&mut exchange, interim), &peer), (Next::Deliver, &Peer::new()));
        assert_eq!(peer.handle(&mut exchange, CONTENT), Next::Deliver);
        assert_eq!(play(&mut peer, Abbrev::CORE, CONTENT, CONTENT), SpelledOut);

        let mut peer = Peer::new();
        let mut known = peer.start(Some(Abbrev::CORE), Support::Known, Confirmable, []);
        assert_eq!((peer.handle(&mut known, interim), peer), (Next::Deliver, Peer::new()));
    }
}
