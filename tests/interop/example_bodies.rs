//! The example client prints one representation, or fails. Mocks show the faults of RFC 7959 that
//! no real server has on demand.

use std::fs::{self, File};
use std::{process::Output, time::Duration};

use coap_lite::CoapOption::{Block2, ContentFormat, ETag};
use coap_lite::{CoapOption, CoapResponse, Packet};
use coap_path_abbrev::option;

use crate::peers::{Server, example};
use crate::relay::{Relay, Sender};
use crate::servers::spawn;

/// 512 bytes, in which each group of four is unique.
fn body() -> Vec<u8> {
    (0..128).flat_map(|number| format!("{number:04}").into_bytes()).collect()
}

fn set(response: &mut Packet, option: CoapOption, value: u32) {
    response.set_option(option, [option::encode(value).as_bytes().into()].into());
}

fn set_block(response: &mut Packet, number: u32, size: u32) {
    let (start, end) = (number * size, (number + 1) * size);
    set(response, Block2, number << 4 | u32::from(end < 512) << 3 | (size.ilog2() - 4));
    response.payload = body()[start as usize..end as usize].into();
}

/// The server sends `body` in blocks of 128 bytes, or in the size that it is asked for. `change`
/// gets each response, and the number of requests before it.
fn fetch(change: fn(u32, &mut Packet)) -> Output {
    let mut counts = 0..20;
    let server = spawn(move |request| {
        let mut response = CoapResponse::new(&request)?.message;
        let asked = request.get_first_option(Block2).map_or(3, |it| option::decode(it).unwrap());
        match counts.next() {
            Some(count) => {
                set_block(&mut response, asked >> 4, 16 << (asked & 7));
                change(count, &mut response);
            }
            // This stops a client that would never end.
            None => response.header.set_code("4.29"),
        }
        Some(response)
    });
    example("client").arg(format!("coap://{server}/")).output().unwrap()
}

#[track_caller]
fn assert_whole(output: Output) {
    assert!(output.status.success() && output.stdout == body(), "{output:?}");
}

#[track_caller]
fn assert_fails(output: Output, printed: &str, cause: &str) {
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert_eq!((output.status.code(), &*stdout), (Some(1), printed), "{stderr}");
    assert!(stderr.lines().last().unwrap().contains(cause), "{stderr}");
}

#[test]
fn block_0_for_every_request_is_an_error() {
    assert_fails(
        fetch(|_, it| set_block(it, 0, 128)),
        "",
        "starts at byte 0, but byte 128 is next",
    );
}

#[test]
fn an_empty_block_that_promises_more_is_an_error() {
    let output = fetch(|_, it| {
        set_block(it, 0, 128);
        it.payload.clear();
    });
    assert_fails(output, "", "block 0 has 0 bytes, but its size is 128");
}

#[test]
fn a_smaller_block_under_the_asked_number_is_an_error() {
    let output = fetch(|count, it| {
        if count == 1 {
            set_block(it, 1, 64)
        }
    });
    assert_fails(output, "", "starts at byte 64, but byte 128 is next");
}

#[test]
fn a_smaller_block_that_starts_where_the_body_ends_is_taken() {
    assert_whole(fetch(|count, it| {
        if count == 1 {
            set_block(it, 2, 64)
        }
    }));
}

#[test]
fn a_body_without_its_first_block_is_an_error() {
    assert_fails(
        fetch(|_, it| set_block(it, 3, 128)),
        "",
        "starts at byte 384, but byte 0 is next",
    );
}

#[test]
fn a_new_body_without_block2_is_an_error() {
    let output = fetch(|count, it| {
        if count == 1 {
            it.clear_option(Block2)
        }
    });
    assert_fails(output, "", "starts at byte 0, but byte 128 is next");
}

#[test]
fn a_block2_option_that_rfc_7959_forbids_is_an_error() {
    assert_fails(fetch(|_, it| set(it, Block2, 7)), "", "reserved size");
    assert_fails(fetch(|_, it| set(it, Block2, 1 << 24)), "", "more than three bytes");
}

#[test]
fn a_block_may_leave_out_the_etag_and_the_content_format() {
    assert_whole(fetch(|count, it| {
        if count % 2 == 1 {
            set(it, ETag, 7);
            set(it, ContentFormat, 42);
        }
    }));
}

#[test]
fn a_block_without_them_hides_no_change() {
    assert_fails(
        fetch(|count, it| {
            if count % 2 == 1 {
                set(it, ETag, count)
            }
        }),
        "",
        "ETag",
    );
    let output = fetch(|count, it| {
        if count % 2 == 1 {
            set(it, ContentFormat, count)
        }
    });
    assert_fails(output, "", "Content-Format");
}

#[test]
fn a_critical_option_that_the_client_does_not_know_is_an_error() {
    let q_block2 = fetch(|_, it| {
        it.clear_option(Block2);
        set(it, 31.into(), 8);
    });
    assert_fails(q_block2, "", "critical option 31");
    let in_a_later_block = fetch(|count, it| set(it, (65_000 + u16::from(count == 2)).into(), 1));
    assert_fails(in_a_later_block, "", "critical option 65001");
    assert_fails(fetch(|_, it| it.add_option(Block2, vec![0x13])), "", "critical option 23");
}

#[test]
fn an_elective_option_passes_and_so_does_any_option_in_a_4_02() {
    assert_whole(fetch(|_, it| set(it, 65_000.into(), 1)));
    fn refuse(response: &mut Packet, code: &str) {
        response.header.set_code(code);
        response.payload = b"no".into();
        set(response, 65_001.into(), 1);
    }
    assert_fails(fetch(|_, it| refuse(it, "4.02")), "no", "the server answered 4.02");
    assert_fails(fetch(|_, it| refuse(it, "4.04")), "", "critical option 65001");
}

#[test]
fn an_errors_text_is_printed_alone() {
    let output = fetch(|count, it| {
        if count == 2 {
            it.header.set_code("5.03");
            it.clear_option(Block2);
            it.payload = b"busy".into();
        }
    });
    assert_fails(output, "busy", "5.03");
}

#[test]
fn a_file_that_changes_on_aiocoap_between_two_blocks_is_an_error() {
    let files = tempfile::tempdir().unwrap();
    let file = files.path().join("crts");
    fs::write(&file, [b'a'; 2500]).unwrap();
    let server = Server::aiocoap_files(files.path());
    let relay = Relay::to(server.address, move |sender, message| {
        if sender == Sender::Client && message.get_first_option(Block2).is_some() {
            fs::write(&file, [b'b'; 2000]).unwrap();
        }
        Some(Duration::ZERO)
    });
    let uri = format!("coap://{}/.well-known/est/crts", relay.address());
    assert_fails(example("client").arg(uri).output().unwrap(), "", "ETag");
}

#[test]
fn an_errors_text_is_not_read_as_links() {
    let server = Server::aiocoap();
    let output = example("client").args(["--discover", &server.uri("/large")]).output().unwrap();
    assert_fails(output, "", "discovery failed: the server answered 4.04");
}

#[test]
fn a_body_that_cannot_be_written_is_an_error() {
    let (server, full) = (Server::example("server"), File::options().write(true).open("/dev/full"));
    let output = example("client").arg(server.uri("/")).stdout(full.unwrap()).output().unwrap();
    assert_fails(output, "", "os error 28");
}
