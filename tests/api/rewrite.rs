use coap_lite::{MessageType, Packet};
use coap_path_abbrev::datagram::{self, Payload};
use coap_path_abbrev::rewrite::{self, Error, Framing, Malformed};
use coap_path_abbrev::{Abbrev, Form, Registry, option, path, table};

use crate::cases::CASES;
use crate::messages::{options_of, request};

fn run(
    message: &[u8],
    rewrite: impl Fn(&mut [u8], usize) -> Result<usize, Error>,
) -> Result<Vec<u8>, Error> {
    let mut buf = [message, &[0; 64]].concat();
    let len = rewrite(&mut buf, message.len())?;
    Ok(buf[..len].to_vec())
}

#[test]
fn the_drafts_paths_shrink_to_their_bytes() {
    for (long, short) in [
        (&b"\xbb.well-known\x04core"[..], &b"\xd0\x00"[..]),
        (b"\xbb.well-known\x05edhoc", b"\xd1\x00\x02"),
        (b"\xbb.well-known\x03est\x04crts", b"\xd2\x00\x01\x2d"),
        // Options 3, 6, 12 and 15 around it.
        (b"\x31h\x30\x5b.well-known\x02rd\x11\x28\x31q", b"\x31h\x30\x61\x28\x11\x01\x21q"),
        (b"\xbb.well-known\x02rd\xd0\x00", b"\xd1\x00\x01\xb0"),
        (b"\xbb.well-known\x02rd\xe0\x00\x00", b"\xd1\x00\x01\xd0\xfe"),
    ] {
        let [long, short] = [long, short].map(|options| [b"\x40\x01\0\0", options].concat());
        assert_eq!(run(&long, datagram::abbreviate).as_ref(), Ok(&short));
        assert_eq!(run(&short, datagram::expand), Ok(long));
    }
}

#[test]
fn a_segment_of_255_bytes_has_an_extended_length() {
    let table = table![9 => "/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"];
    let expand = |buf: &mut [u8], len| rewrite::expand(Framing::OscorePlaintext, buf, len, table);
    let mut buf = [0; 258];
    buf[..4].copy_from_slice(b"\x01\xd1\x00\x09");
    assert_eq!(expand(&mut buf, 4), Ok(258));
    assert_eq!(buf[..], [&b"\x01\xbd\xf2"[..], &[b'a'; 255]].concat());
}

#[test]
fn edhoc_message_1_fits_a_frame_only_when_abbreviated() {
    // Section 1.1, with a token of one byte and no Content-Format.
    let edhoc = path!("/.well-known/edhoc");
    let mut packet = request(&edhoc.options(Form::SpelledOut).collect::<Vec<_>>());
    packet.payload = vec![0; 37];
    let long = packet.to_bytes().unwrap();
    let short = run(&long, datagram::abbreviate).unwrap();
    assert_eq!((long.len(), short.len()), (61, 46));
    assert!([47, 51].iter().all(|&frame| short.len() <= frame && frame < long.len()));
}

#[test]
fn each_case_is_expanded_or_refused() {
    for &(options, expected) in CASES {
        let result = run(&request(options).to_bytes().unwrap(), datagram::expand).map(|bytes| {
            let packet = Packet::from_bytes(&bytes).unwrap();
            assert!(packet.get_option(13.into()).is_none());
            crate::messages::path_as_a_stack_sees_it(&options_of(&packet))
        });
        assert_eq!(result, expected.map(String::from).map_err(Error::Refused));
    }
}

#[test]
fn only_requests_are_rewritten() {
    for code in [0x00, 0x20, 0x45, 0x82, 0xe1] {
        for options in [&b"\xd1\x00\x02"[..], b"\xd1\x00\x63", b"\xbb.well-known\x02rd"] {
            let message = [&[0x60, code, 0, 0], options].concat();
            assert_eq!(run(&message, datagram::expand).as_ref(), Ok(&message));
            assert_eq!(run(&message, datagram::abbreviate), Ok(message));
        }
    }
}

#[test]
fn a_malformed_message_names_its_fault() {
    for (framing, message, fault) in [
        (Framing::Udp, &b""[..], Malformed::Truncated),
        (Framing::Udp, b"\x40\x01\0", Malformed::Truncated),
        (Framing::Udp, b"\x42\x01\0\0t", Malformed::Truncated),
        (Framing::Udp, b"\x80\x01\0\0", Malformed::Version),
        (Framing::Udp, b"\x4f\x01\0\0ttttttttttttttt", Malformed::TokenLength),
        (Framing::Udp, b"\x4d\x01\0\0", Malformed::Truncated),
        (Framing::Udp, b"\x4d\x01\0\0\0tttttttttttt", Malformed::Truncated),
        (Framing::Tcp, b"\x0f\x01", Malformed::TokenLength),
        (Framing::WebSocket, b"\x0e\x01\0", Malformed::Truncated),
        (Framing::OscorePlaintext, b"\x01\xd0", Malformed::Truncated),
        (Framing::OscorePlaintext, b"\x01\xb1x\x03ab", Malformed::Truncated),
        (Framing::OscorePlaintext, b"\x01\xd0\x00\xf0", Malformed::OptionHeader),
        (Framing::OscorePlaintext, b"\x01\x0f", Malformed::OptionHeader),
        (Framing::OscorePlaintext, b"\x01\xe0\xfe\xf3", Malformed::OptionHeader),
        (Framing::OscorePlaintext, b"\x01\xd0\x00\xff", Malformed::EmptyPayload),
        (Framing::Tcp, b"\x10\x01\xd0\x00", Malformed::FrameLength),
        (Framing::Tcp, b"\xf0\xff\xff\xff\xff\x01", Malformed::FrameLength),
        (Framing::Tcp, b"\xf0\0\0", Malformed::Truncated),
        (Framing::WebSocket, b"\x20\x01\xd0\x00", Malformed::FrameLength),
    ] {
        let expanded = run(message, |buf, len| rewrite::expand(framing, buf, len, Registry));
        let shortened = run(message, |buf, len| rewrite::abbreviate(framing, buf, len, Registry));
        assert_eq!([expanded, shortened], [Err(fault.into()), Err(fault.into())], "{message:x?}");
    }
    assert_eq!(datagram::expand(&mut [0; 4], 5), Err(Error::BufferTooSmall { needed: 5 }));
}

#[test]
fn a_refusal_is_a_whole_4_02_reply() {
    let refuse = |kind, payload| {
        let mut packet = request(&[(13, &[99])]);
        packet.header.set_type(kind);
        run(&packet.to_bytes().unwrap(), |buf, len| datagram::refuse(buf, len, 0xabcd, payload))
    };
    assert_eq!(refuse(MessageType::Confirmable, Payload::Empty).unwrap(), b"\x61\x82\x12\x34\x77");
    assert_eq!(
        refuse(MessageType::NonConfirmable, Payload::ProblemDetails).unwrap(),
        b"\x51\x82\xab\xcd\x77\xc2\x01\x01\xff\xa1\x27\x0d"
    );
    assert_eq!(refuse(MessageType::Acknowledgement, Payload::Empty), Err(Error::NotARequest));
    assert_eq!(
        datagram::refuse(&mut [0x50, 0x45, 0, 0], 4, 0, Payload::Empty),
        Err(Error::NotARequest)
    );

    let mut tight = *b"\x40\x01\0\0\xd1\x00\x63";
    let result = datagram::refuse(&mut tight, 7, 0, Payload::ProblemDetails);
    assert_eq!(
        (result, &tight),
        (Err(Error::BufferTooSmall { needed: 11 }), b"\x40\x01\0\0\xd1\x00\x63")
    );
}

#[test]
fn tokens_of_rfc_8974_pass_and_are_echoed() {
    for (nibble, extension, len) in [(9, &[][..], 9), (13, &[0], 13), (14, &[0, 1], 270)] {
        let message = |first: u8, code, options: &[u8]| {
            [&[first | nibble, code, 0x12, 0x34], extension, &vec![0xff; len], options].concat()
        };
        let plain = message(0x40, 1, b"\xb1a");
        assert_eq!(run(&plain, datagram::expand).as_ref(), Ok(&plain));
        let refuse = |buf: &mut [u8], len| datagram::refuse(buf, len, 0, Payload::Empty);
        assert_eq!(run(&plain, refuse), Ok(message(0x60, 0x82, b"")));
    }
}

#[test]
fn only_a_confirmable_message_of_version_1_gets_a_reset() {
    assert_eq!(datagram::reset(b"\x4f\x01\x12\x34"), Some(*b"\x70\0\x12\x34"));
    for other in
        [&b"\x5f\x01\0\0"[..], b"\x6f\x01\0\0", b"\x7f\0\0\0", b"\x80\x01\0\0", b"\x40\x01\0"]
    {
        assert_eq!(datagram::reset(other), None);
    }
}

#[test]
fn a_range_outside_the_buffer_is_an_error() {
    let expand = |start, end| datagram::expand_with_headroom(&mut [0x40; 8], start..end);
    assert_eq!(expand(4, 9), Err(Error::BufferTooSmall { needed: 9 }));
    assert_eq!(expand(5, 4), Err(Malformed::Truncated.into()));
}

/// Tries each row where the most headers grow, and measures by `coap-lite`.
#[test]
fn max_growth_is_the_most_that_any_row_adds() {
    let most = |rows: &[Abbrev]| {
        let len = |options: &[(u16, &[u8])]| request(options).to_bytes().unwrap().len();
        let growths = rows.iter().flat_map(|row| {
            let (value, uri) = (option::encode(row.value()), format!("coap://hhhhh{row}"));
            let short = [(1, &b""[..]), (13, value.as_bytes())];
            let segments = row.segments().map(|segment| (11, segment.as_bytes()));
            let long: Vec<_> = segments.chain([(1, &b""[..]), (25, b"")]).collect();
            [
                len(&long).saturating_sub(len(&[short[0], short[1], (25, b"")])),
                len(&[short[0], (14, b""), (35, uri.as_bytes())])
                    - len(&[short[0], short[1], (14, b""), (35, b"coap://hhhhh")]),
            ]
        });
        growths.max().unwrap()
    };
    assert_eq!(datagram::MAX_GROWTH, most(&Abbrev::all().collect::<Vec<_>>()));
    for table in [table![9 => "/a"], table![9 => "/thirteen-long/thirteen-long", 300 => "/%20"]] {
        assert_eq!(rewrite::max_growth(Framing::Udp, table), most(table.rows()));
    }
}

#[test]
fn the_most_growth_for_a_long_path_is_what_a_proxy_uri_takes() {
    use coap_path_abbrev::{Table, rewrite, table};

    const TABLE: Table = table![9 => "/aaaaaaaaa/bbbbbbbbb/ccccccccc"];
    let request = b"\x01\xd1\x00\x09\xd8\x09coap://h";
    let mut buf = [request, &[0; 64][..]].concat();
    let len = rewrite::expand(Framing::OscorePlaintext, &mut buf, request.len(), TABLE).unwrap();
    // The bound does not count on the two bytes of the option's header going.
    assert_eq!(rewrite::max_growth(Framing::OscorePlaintext, TABLE), len - request.len() + 2);
}
