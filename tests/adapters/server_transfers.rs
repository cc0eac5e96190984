//! How coap-rs's server confuses transfers in blocks, and the ways round that docs/coap-rs.md gives.
//! Each test runs with the stock client and with `send`.

use std::{net::SocketAddr, time::Duration};

use coap::UdpCoAPClient;
use coap_lite::CoapOption::UriQuery;
use coap_lite::RequestType::{Get, Post};
use coap_path_abbrev::client::Peer;
use tokio::time::sleep;

use crate::block_server::{BLOCK1, BLOCK2, Block, Runs, body, encode, start_coap_rs};
use crate::blocks::{Request, once, request};
use crate::clients::ask;
use crate::link::{link, perfect};
use crate::servers::spawn_coap_rs;

#[tokio::test(start_paused = true)]
async fn a_retransmitted_last_block_runs_the_handler_again_on_zeros() {
    let upload = body(1, 2500);
    let twice = [upload.clone(), [&[0; 2048], &upload[2048..]].concat()];
    for is_stock in [true, false] {
        // A longer time-out helps with a slow handler, but not with a lost answer.
        for (timeout, answers, expected) in [
            (2, perfect(), &twice[..]),
            (4, perfect(), &twice[..1]),
            (4, once(BLOCK1, 2, vec![]), &twice),
        ] {
            let ((client, server), runs) = (link(perfect(), answers), Runs::default());
            let log = runs.clone();
            start_coap_rs(server, true, move |request: Box<Request>| {
                log.handle(&request.message.payload);
                async {
                    sleep(Duration::from_millis(3200)).await;
                    request
                }
            });
            let mut client = client.into_client();
            client.set_receive_timeout(Duration::from_secs(timeout));
            ask(is_stock, &client, request(Post, &upload), &mut Peer::new()).await.unwrap();
            assert!(runs.take() == expected, "{is_stock}, {timeout} s");
        }
    }
}

/// On loopback, where each client has a port. It answers with 2,500 times the query.
fn server() -> (SocketAddr, Runs) {
    let runs = Runs::default();
    let log = runs.clone();
    let handler = move |mut request: Box<Request>| {
        log.handle(&request.message.payload);
        let query = request.message.get_first_option(UriQuery).cloned().unwrap_or_default();
        request.response.as_mut().unwrap().message.payload = query.repeat(2500);
        async { request }
    };
    (spawn_coap_rs(|server| server.run(handler)), runs)
}

async fn client(server: SocketAddr) -> UdpCoAPClient {
    UdpCoAPClient::new_with_specific_source("127.0.0.1:0", server).await.unwrap()
}

fn with_block(mut request: Request, option: u16, block: Block) -> Request {
    request.message.add_option(option.into(), encode(block));
    request
}

#[tokio::test]
async fn an_unfinished_upload_ends_up_in_the_next_one_unless_the_client_is_new() {
    let (first, second) = (body(1, 4096), body(2, 1500));
    for is_stock in [true, false] {
        let (server, runs) = server();
        let old = client(server).await;
        for (number, part) in first.chunks(1024).enumerate() {
            let block = with_block(request(Post, part), BLOCK1, (number, true, 1024));
            old.send_single_request(&block).await.unwrap();
        }
        for client in [&client(server).await, &old] {
            ask(is_stock, client, request(Post, &second), &mut Peer::new()).await.unwrap();
        }
        assert!(runs.take() == [second.clone(), [&second, &first[2048..]].concat()]);
    }
}

#[tokio::test]
async fn an_unfinished_download_answers_another_query_unless_the_client_is_new() {
    let get = |query| {
        let mut get = with_block(request(Get, &[]), BLOCK2, (0, false, 1024));
        get.message.add_option(UriQuery, vec![query]);
        get
    };
    for is_stock in [true, false] {
        let (server, _) = server();
        let old = client(server).await;
        old.send_single_request(&get(b'a')).await.unwrap();
        for (client, expected) in [(&client(server).await, b'b'), (&old, b'a')] {
            let response = ask(is_stock, client, get(b'b'), &mut Peer::new()).await.unwrap();
            assert!(response.payload == [expected; 2500]);
        }
    }
}
