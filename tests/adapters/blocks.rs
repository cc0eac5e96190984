//! Block-wise transfer (RFC 7959) in a tentative request through coap-rs, one fault at a time.

use std::io::{self, ErrorKind};
use std::{net::SocketAddr, sync::mpsc};

use coap::request::RequestBuilder;
use coap_lite::RequestType::{self, Fetch, Get, Post, Put};
use coap_lite::{CoapRequest, Packet};
use coap_path_abbrev::client::{Delivery, Peer, Support};
use coap_path_abbrev::{Abbrev, Form};

use crate::block_server::{
    BLOCK1, BLOCK2, Block, Frugal, answer, block, body, coap_rs, encode, part_of, reply_to,
};
use crate::clients::send;
use crate::link::{End, Fate, link, perfect};

const ETAG: u16 = 4;
pub const OBSERVE: u16 = 6;
const CONTENT_FORMAT: u16 = 12;

pub type Request = CoapRequest<SocketAddr>;

pub fn request(method: RequestType, payload: &[u8]) -> Request {
    RequestBuilder::new("/.well-known/est/sen", method).data(Some(payload.into())).build()
}

fn get_with(number: u16, value: Vec<u8>) -> Request {
    let mut request = request(Get, &[]);
    request.message.add_option(number.into(), value);
    request
}

pub async fn send_once(end: End, request: Request) -> io::Result<Packet> {
    send(&end.into_client(), request, &mut Peer::new()).await
}

/// The result of `request` with a server that follows `script`, and all that the server got.
pub async fn scripted(
    request: Request,
    mut script: impl FnMut(&Packet) -> Packet + Send + 'static,
) -> (io::Result<Packet>, Vec<Packet>) {
    let ((client, server), (log, seen)) = (link(perfect(), perfect()), mpsc::channel());
    server.serve(move |request| {
        log.send(request.clone()).unwrap();
        script(&request)
    });
    (send_once(client, request).await, seen.try_iter().collect())
}

/// Gives the first datagram with this block another fate.
pub fn once(option: u16, number: usize, delays: Vec<u64>) -> Fate {
    let mut delays = Some(delays);
    Box::new(move |packet| {
        let is_hit = block(packet, option).is_some_and(|block| block.0 == number);
        delays.take_if(|_| is_hit).unwrap_or(vec![10])
    })
}

#[track_caller]
pub fn assert_broken(result: io::Result<Packet>, cause: &str) {
    let error = result.map(|response| response.header.get_code()).unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidData && error.to_string().contains(cause), "{error}");
}

#[tokio::test(start_paused = true)]
async fn a_late_2_31_does_not_acknowledge_a_lost_block() {
    let (client, server) = link(once(BLOCK1, 1, vec![]), once(BLOCK1, 0, vec![2500]));
    let (runs, upload) = (coap_rs(server, true), body(1, 2500));
    let response = send_once(client, request(Post, &upload)).await.unwrap();
    assert!(response.payload == reply_to(&upload) && runs.take() == [upload]);
}

#[tokio::test(start_paused = true)]
async fn a_response_that_does_not_fit_together_is_an_error() {
    type Fault = fn(usize, &mut Packet);
    fn set(answer: &mut Packet, number: u16, value: Vec<u8>) {
        answer.set_option(number.into(), [value].into());
    }
    let faults: [(Fault, &str); 11] = [
        (|n, it| set(it, BLOCK2, encode((n * 2, n == 0, 64))), "another block"),
        (|_, it| set(it, BLOCK2, encode((0, true, 64))), "another block"),
        (|n, it| set(it, BLOCK2, encode((n + 1, false, 64))), "wrong block"),
        (|n, it| it.payload.truncate(if n == 1 { 63 } else { 64 }), "size"),
        (|n, it| it.payload.extend((n == 0).then_some(7)), "size"),
        (|n, it| set(it, ETAG, vec![n as u8 / 2]), "ETag"),
        (
            |n, it| {
                it.set_option(ETAG.into(), (n != 1).then(|| vec![n as u8]).into_iter().collect())
            },
            "ETag",
        ),
        (|n, it| set(it, CONTENT_FORMAT, vec![40 + n as u8]), "Content-Format"),
        (|n, it| it.clear_option([0, BLOCK2][n].into()), "no block"),
        (|_, it| set(it, BLOCK2, vec![0x0f]), "malformed"),
        (|_, it| it.add_option(BLOCK2.into(), vec![]), "repeated"),
    ];
    for (fault, cause) in faults {
        let script = move |request: &Packet| {
            let mut answer = part_of(&body(1, 150), request, 64);
            fault(block(request, BLOCK2).map_or(0, |block| block.0), &mut answer);
            answer
        };
        assert_broken(scripted(request(Get, &[]), script).await.0, cause);
    }
}

#[tokio::test(start_paused = true)]
async fn a_server_that_runs_a_request_again_sees_its_body() {
    for method in [Post, Put, Fetch] {
        let (client, server) = link(perfect(), once(BLOCK2, 1, vec![]));
        let (runs, upload) = (coap_rs(server, true), body(1, 100));
        let response = send_once(client, request(method, &upload)).await.unwrap();
        assert!(response.payload == reply_to(&upload) && runs.take() == [upload.clone(), upload]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_server_gets_the_smaller_blocks_that_it_wants_in_either_form() {
    // The last has block numbers of three bytes, both ways.
    for (len, size) in [(100, 16), (1024, 512), (2048, 1024), (2500, 64), (70_000, 16)] {
        for (knows_option, refuses_larger) in [(true, true), (false, true), (false, false)] {
            let (client, server) = link(perfect(), perfect());
            let runs = Frugal { knows_option, size, refuses_larger }.start(server);
            let (client, upload, mut peer) = (client.into_client(), body(1, len), Peer::new());
            for _ in 0..2 {
                let response = send(&client, request(Post, &upload), &mut peer).await.unwrap();
                assert!(response.payload == reply_to(&upload), "{len} in blocks of {size}");
                assert!(runs.take() == [&upload[..]]);
            }
            let next =
                peer.start(Some(Abbrev::EST_SEN), Support::Likely, Delivery::Confirmable, []);
            assert_eq!(next.form() == Form::Abbreviated, knows_option);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_upload_starts_again_only_for_smaller_blocks_and_before_any_was_enacted() {
    for (first_code, wanted, count) in [("2.31", 1024, 2), ("2.04", 512, 2), ("2.31", 512, 4)] {
        let script = move |request: &Packet| match block(request, BLOCK1).unwrap() {
            block @ (0, ..) => answer(request, first_code, Some((BLOCK1, block))),
            _ => answer(request, "4.13", Some((BLOCK1, (0, false, wanted)))),
        };
        let (response, seen) = scripted(request(Post, &body(1, 2500)), script).await;
        assert_eq!((response.unwrap().header.get_code(), seen.len()), ("4.13".into(), count));
    }
}

#[tokio::test(start_paused = true)]
async fn an_upload_needs_each_block_acknowledged() {
    type Echo = fn(Block) -> (&'static str, Option<Block>);
    const fn code(more: bool) -> &'static str {
        if more { "2.31" } else { "2.04" }
    }
    let echoes: [(Echo, bool); 6] = [
        (|block| ("2.04", Some((block.0, false, block.2))), true),
        (|(n, more, size)| (code(more), Some((n * size / 256, more, 256))), true),
        (|(n, more, size)| (code(more), Some((n, more, if n == 0 { size } else { 256 }))), true),
        (|(_, more, size)| (code(more), Some((0, more, size))), false),
        (|(_, more, _)| (code(more), None), false),
        (|block| ("2.31", Some(block)), false),
    ];
    for (echo, is_valid) in echoes {
        let (response, seen) = scripted(request(Put, &body(1, 2500)), move |request| {
            let (code, echo) = echo(block(request, BLOCK1).unwrap());
            answer(request, code, echo.map(|echo| (BLOCK1, echo)))
        })
        .await;
        if is_valid {
            assert_eq!(response.unwrap().header.get_code(), "2.04");
            assert!(seen.into_iter().flat_map(|block| block.payload).eq(body(1, 2500)));
        } else {
            assert_broken(response, "lost track");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn an_upload_beyond_the_block_numbers_of_coap_rs_is_no_success() {
    let (client, server) = link(perfect(), perfect());
    coap_rs(server, true);
    assert_broken(send_once(client, request(Put, &vec![1; (4 << 20) + 1])).await, "lost track");
}

#[tokio::test(start_paused = true)]
async fn only_the_first_block_is_observed_and_its_options_are_kept() {
    let (response, seen) = scripted(get_with(OBSERVE, vec![]), |request| {
        let mut answer = part_of(&body(1, 150), request, 64);
        if request.get_first_option(OBSERVE.into()).is_some() {
            answer.add_option(ETAG.into(), vec![1]);
            answer.add_option(OBSERVE.into(), vec![5]);
        }
        answer
    })
    .await;
    let observed = seen.iter().map(|request| request.get_first_option(OBSERVE.into()).is_some());
    assert!(observed.eq([true, false, false]));
    let response = response.unwrap();
    let options = [(ETAG, &[1][..]), (OBSERVE, &[5]), (BLOCK2, &[0x22])];
    assert_eq!(crate::options_of(&response), options);
    assert_eq!((response.get_token(), &response.payload), (seen[0].get_token(), &body(1, 150)));
}

#[tokio::test(start_paused = true)]
async fn a_callers_own_block2_sets_the_size_and_the_start() {
    for (first, count) in [(0, 5), (3, 2)] {
        let request = get_with(BLOCK2, encode((first, false, 32)));
        let (response, seen) = scripted(request, |it| part_of(&body(1, 150), it, 64)).await;
        assert_eq!(
            (&response.unwrap().payload[..], seen.len()),
            (&body(1, 150)[first * 32..], count)
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_download_may_have_16_mib() {
    for (len, expected) in [(16 << 20, Ok(16 << 20)), (usize::MAX, Err(ErrorKind::FileTooLarge))] {
        let (response, seen) = scripted(request(Get, &[]), move |request| {
            let number = block(request, BLOCK2).map_or(0, |block| block.0);
            let block = (number, (number + 1) * 1024 < len, 1024);
            let mut answer = answer(request, "2.05", Some((BLOCK2, block)));
            answer.payload = vec![1; 1024];
            answer
        })
        .await;
        let result = response.map(|it| it.payload.len()).map_err(|error| error.kind());
        assert_eq!((result, seen.len()), (expected, 16 << 10));
    }
}
