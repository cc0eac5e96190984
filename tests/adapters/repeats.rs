//! The coap-rs client sends no request twice that the server has processed.

use std::{io, net::SocketAddr, sync::mpsc, time::Duration};

use coap::{UdpCoAPClient, request::RequestBuilder};
use coap_lite::block_handler::BlockValue;
use coap_lite::{CoapOption, CoapRequest, CoapResponse, Packet, RequestType};
use coap_path_abbrev::client::{Delivery, Peer, Support};
use coap_path_abbrev::{Abbrev, Form};

use crate::clients::{is_abbreviated, send};
use crate::servers::{spawn, spawn_coap_rs, spawn_coap_rs_behind};

fn body(len: usize) -> Vec<u8> {
    (0..len).map(|at| (at % 251) as u8).collect()
}

/// A tentative enrolment. Also returns the form that the next one would have.
async fn enrol(server: SocketAddr, len: usize, is_confirmable: bool) -> (io::Result<Packet>, Form) {
    let mut client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server).await.unwrap();
    client.set_receive_timeout(Duration::from_secs(1));
    let request = RequestBuilder::new("/.well-known/est/sen", RequestType::Post);
    let request = request.confirmable(is_confirmable).data(Some(body(len))).build();
    let mut peer = Peer::new();
    let result = send(&client, request, &mut peer).await;
    let next = peer.start(Some(Abbrev::EST_SEN), Support::Likely, Delivery::Confirmable, []);
    (result, next.form())
}

fn block(packet: &Packet, option: CoapOption) -> Option<BlockValue> {
    packet.get_first_option_as(option).map(Result::unwrap)
}

/// A server that answers with `script`'s code and block option, and the requests that it got.
fn scripted(
    script: impl Fn(&Packet) -> Option<(&'static str, Option<(CoapOption, BlockValue)>)>
    + Send
    + 'static,
) -> (SocketAddr, mpsc::Receiver<Packet>) {
    let (log, seen) = mpsc::channel();
    let address = spawn(move |request| {
        log.send(request.clone()).unwrap();
        let ((code, option), mut response) =
            (script(&request)?, CoapResponse::new(&request)?.message);
        response.header.set_code(code);
        option.into_iter().for_each(|(option, block)| response.add_option_as(option, block));
        Some(response)
    });
    (address, seen)
}

#[tokio::test]
async fn an_upload_is_sent_once_whatever_the_server_makes_of_block1() {
    // The server asks for blocks of 1,024 or 256 bytes, and its 2.04 has no Block1.
    for (size_exponent, lens) in [(6, &[1024, 476][..]), (4, &[1024, 256, 220])] {
        let (server, seen) = scripted(move |request| {
            let block = block(request, CoapOption::Block1).filter(|block| block.more);
            let block =
                block.map(|block| (CoapOption::Block1, BlockValue { size_exponent, ..block }));
            Some((if block.is_some() { "2.31" } else { "2.04" }, block))
        });
        let (response, next) = enrol(server, 1500, true).await;
        assert_eq!((response.unwrap().header.get_code(), next), ("2.04".into(), Form::Abbreviated));

        let mut received = Vec::new();
        for (request, &len) in seen.try_iter().zip(lens.iter().chain(&[0])) {
            let block = block(&request, CoapOption::Block1).unwrap();
            assert_eq!(
                (usize::from(block.num) * block.size(), request.payload.len()),
                (received.len(), len)
            );
            received.extend(request.payload);
        }
        assert_eq!(received, body(1500));
    }
}

#[tokio::test]
async fn half_an_upload_is_no_success() {
    let (server, seen) = scripted(|_| Some(("2.04", None)));
    let (response, _) = enrol(server, 1500, true).await;
    assert_eq!(
        (response.unwrap_err().kind(), seen.try_iter().count()),
        (io::ErrorKind::InvalidData, 1)
    );
}

#[tokio::test]
async fn trouble_with_a_later_block_repeats_nothing() {
    for later in [None, Some("4.02"), Some("5.02")] {
        let (server, seen) = scripted(move |request| match block(request, CoapOption::Block2) {
            None => {
                Some(("2.04", Some((CoapOption::Block2, BlockValue::new(0, true, 16).unwrap()))))
            }
            Some(_) => Some((later?, None)),
        });
        let (response, next) = enrol(server, 100, false).await;
        assert_eq!(response.ok().map(|response| response.header.get_code()).as_deref(), later);
        let is_later = |request: &Packet| block(request, CoapOption::Block2).is_some();
        let seen: Vec<_> = seen
            .try_iter()
            .map(|it| (is_abbreviated(&it), is_later(&it), it.payload.len()))
            .collect();
        assert_eq!((seen, next), (vec![(true, false, 100), (true, true, 100)], Form::Abbreviated));
    }
}

#[tokio::test]
async fn a_lost_last_block_repeats_nothing() {
    let (server, seen) = scripted(|request| {
        let block = block(request, CoapOption::Block1).filter(|block| block.more)?;
        Some(("2.31", Some((CoapOption::Block1, block))))
    });
    let (response, _) = enrol(server, 1500, false).await;
    assert_eq!(
        (response.unwrap_err().kind(), seen.try_iter().count()),
        (io::ErrorKind::TimedOut, 2)
    );
}

/// Refuses option 13 in its handler, which runs after the last block. Returns the upload twice over.
async fn enrolment_server(
    server: coap::Server,
    log: mpsc::Sender<(bool, Vec<u8>)>,
) -> io::Result<()> {
    let handler = move |mut request: Box<CoapRequest<SocketAddr>>| {
        let (is_refused, upload) =
            (is_abbreviated(&request.message), request.message.payload.clone());
        let response = &mut request.response.as_mut().unwrap().message;
        response.header.set_code(if is_refused { "4.02" } else { "2.04" });
        response.payload = upload.repeat(if is_refused { 0 } else { 2 });
        log.send((is_refused, upload)).unwrap();
        async { request }
    };
    server.run(handler).await
}

#[tokio::test]
async fn a_real_server_that_refuses_at_the_last_block_gets_the_whole_upload_again() {
    let (log, seen) = mpsc::channel();
    let server =
        spawn_coap_rs_behind(|stock| Box::new(stock), |server| enrolment_server(server, log));
    let (response, next) = enrol(server, 2500, true).await;
    assert_eq!((response.unwrap().payload, next), (body(2500).repeat(2), Form::SpelledOut));
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), [(true, body(2500)), (false, body(2500))]);
}

#[tokio::test]
async fn a_real_server_with_the_option_processes_an_upload_once_and_answers_in_blocks() {
    let (log, seen) = mpsc::channel();
    let (response, next) =
        enrol(spawn_coap_rs(|server| enrolment_server(server, log)), 2500, true).await;
    assert_eq!((response.unwrap().payload, next), (body(2500).repeat(2), Form::Abbreviated));
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), [(false, body(2500))]);
}
