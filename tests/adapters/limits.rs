//! The limits that docs/coap-rs.md and `send` state, beside the stock client where they compare.

use std::io::ErrorKind;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::{collections::HashSet, sync::mpsc, time::Duration};

use coap::request::RequestBuilder;
use coap_lite::RequestType::{Get, Post, Put};
use coap_lite::{CoapOption, MessageType, Packet};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Registry, adapters};

use crate::block_server::{BLOCK1, BLOCK2, answer, block, body, coap_rs, part_of, start_coap_rs};
use crate::blocks::{OBSERVE, Request, assert_broken, once, request, send_once};
use crate::clients::{ask, is_abbreviated, send};
use crate::link::{link, perfect};
use crate::tokens::{observing, twice, with_token};

#[tokio::test(start_paused = true)]
async fn a_repeated_answer_before_an_uploads_last_block_fails_it_unless_the_token_is_empty() {
    let upload = body(1, 2500);
    for (is_stock, request, succeeds) in [
        (true, with_token(Post, &upload), false),
        (false, with_token(Post, &upload), false),
        (false, request(Post, &upload), true),
    ] {
        let (client, server) = link(perfect(), twice(BLOCK1, 1));
        let runs = coap_rs(server, true);
        assert_eq!(
            ask(is_stock, &client.into_client(), request, &mut Peer::new()).await.is_ok(),
            succeeds
        );
        tokio::time::sleep(Duration::from_secs(1)).await;
        assert!(runs.take() == [&upload[..]]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_time_out_under_2_s_brings_no_pause() {
    let slow = || Box::new(|_: &Packet| vec![800]);
    let (client, server) = link(slow(), slow());
    coap_rs(server.deduplicating(), true);
    let mut client = client.into_client();
    client.set_receive_timeout(Duration::from_secs(1));
    assert_broken(
        send(&client, with_token(Post, &body(1, 1500)), &mut Peer::new()).await,
        "earlier message",
    );
}

#[tokio::test(start_paused = true)]
async fn a_block_is_not_sent_again_once_the_server_has_acted_on_one() {
    let (client, server) = link(perfect(), twice(BLOCK1, 0));
    server
        .serve(|request| answer(&request, "2.04", block(&request, BLOCK1).map(|it| (BLOCK1, it))));
    assert_broken(send_once(client, with_token(Put, &body(1, 4000))).await, "earlier message");
}

#[tokio::test(start_paused = true)]
async fn an_answer_right_behind_a_stale_one_is_lost() {
    for (is_stock, error) in [(true, ErrorKind::Interrupted), (false, ErrorKind::TimedOut)] {
        // Block 1 comes again together with block 2.
        let (client, server) = link(perfect(), once(BLOCK2, 1, vec![10, 30]));
        tokio::spawn(async move {
            // Like aiocoap, it ignores a second copy of a non-confirmable request.
            let mut ids = HashSet::new();
            loop {
                let request = Packet::from_bytes(&server.take().await).unwrap();
                if ids.insert(request.header.message_id) {
                    server.put(&part_of(&body(1, 150), &request, 64).to_bytes().unwrap());
                }
            }
        });
        let mut request = with_token(Get, &[]);
        request.message.header.set_type(MessageType::NonConfirmable);
        assert_eq!(
            ask(is_stock, &client.into_client(), request, &mut Peer::new())
                .await
                .unwrap_err()
                .kind(),
            error
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_notification_passes_for_the_answer_to_a_registration_under_its_token() {
    for is_stock in [true, false] {
        let (client, server) = link(perfect(), perfect());
        server.serve(|request| {
            let mut notification = answer(&request, "2.05", None);
            notification.header.set_type(MessageType::NonConfirmable);
            notification.header.message_id ^= 1;
            notification.add_option(OBSERVE.into(), vec![9]);
            notification
        });
        let request = observing(with_token(Get, &[]), &[]);
        let response =
            ask(is_stock, &client.into_client(), request, &mut Peer::new()).await.unwrap();
        assert_eq!(response.get_observe_value(), Some(Ok(9)));
    }
}

#[tokio::test(start_paused = true)]
async fn a_second_run_of_coap_rs_ends_up_in_the_download_unless_tentative_use_sees_an_etag() {
    // `None` stands for the stock client.
    let supports = [None, Some(Support::Unknown), Some(Support::Known), Some(Support::Likely)];
    for (support, has_etag) in supports.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let (client, server) = link(perfect(), once(BLOCK2, 1, vec![]));
        let runs = AtomicU8::new(0);
        let handler = move |mut request: Box<Request>| {
            let run = runs.fetch_add(1, Relaxed);
            let response = &mut request.response.as_mut().unwrap().message;
            response
                .set_option(CoapOption::ETag, has_etag.then(|| vec![run]).into_iter().collect());
            response.payload = vec![run; 1500];
            async { request }
        };
        start_coap_rs(server, true, handler);
        let (client, post) = (client.into_client(), request(Post, &body(1, 1500)));
        let result = match support {
            None => client.send(post).await,
            Some(it) => adapters::coap::send(&client, post, Registry, it, &mut Peer::new()).await,
        };
        let result = result.map(|response| response.message);
        if has_etag && support == Some(Support::Likely) {
            assert_broken(result, "ETag");
        } else {
            assert!(result.unwrap().payload == [&[0; 1024][..], &[1; 476]].concat());
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_clash_of_message_ids_under_an_observations_token_brings_the_old_answer() {
    let (client, server) = link(perfect(), perfect());
    let mut codes = ["2.05", "4.04"].into_iter();
    server.deduplicating().serve(move |request| answer(&request, codes.next().unwrap(), None));
    let (client, mut request) = (client.into_client(), observing(with_token(Get, &[]), &[]));
    for (id, code) in [(7, "2.05"), (7, "2.05"), (8, "4.04")] {
        request.message.header.message_id = id;
        assert_eq!(
            send(&client, request.clone(), &mut Peer::new()).await.unwrap().header.get_code(),
            code
        );
    }
}

/// The link in memory stands for any transport but UDP.
#[tokio::test(start_paused = true)]
async fn off_udp_only_tentative_use_leaves_the_clients_message_ids() {
    let ((client, server), (log, seen)) = (link(perfect(), perfect()), mpsc::channel());
    server.serve(move |request| {
        log.send(request.header.message_id).unwrap();
        answer(&request, "2.05", None)
    });
    let client = client.into_client();
    let (in_table, other) = (request(Get, &[]), RequestBuilder::new("/other", Get).build());
    client.send(other.clone()).await.unwrap();
    for (request, support) in [
        (&other, Support::Likely),
        (&in_table, Support::Unknown),
        (&in_table, Support::Known),
        (&in_table, Support::Likely),
        (&other, Support::Likely),
    ] {
        let peer = &mut Peer::new();
        adapters::coap::send(&client, request.clone(), Registry, support, peer).await.unwrap();
    }
    let mut ids: Vec<u16> = seen.try_iter().collect();
    // The tentative request has not moved the client's counter.
    ids.remove(4);
    assert!(ids.iter().map(|id| id.wrapping_sub(ids[0])).eq(0..5), "{ids:?}");
}

#[tokio::test(start_paused = true)]
async fn the_clients_block_size_is_not_followed() {
    let (client, server) = link(perfect(), perfect());
    server.serve(|request| {
        assert_eq!(request.payload.len(), 1000);
        answer(&request, "2.04", None)
    });
    let mut client = client.into_client();
    client.set_block1_size(128);
    send(&client, request(Post, &body(1, 1000)), &mut Peer::new()).await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn an_error_under_a_message_id_of_the_servers_own_passes_for_a_late_refusal() {
    let first_is_lost = |request: &Packet| if is_abbreviated(request) { vec![] } else { vec![10] };
    let (client, server) = link(Box::new(first_is_lost), perfect());
    server.serve(|request| {
        let mut error = answer(&request, "4.04", None);
        error.header.message_id = !error.header.message_id;
        error
    });
    let mut request = observing(with_token(Get, &[]), &[]);
    request.message.header.set_type(MessageType::NonConfirmable);
    assert_broken(send_once(client, request).await, "earlier message");
}

#[tokio::test(start_paused = true)]
async fn known_for_other_values_does_not_keep_a_retransmission_from_running_the_request_again() {
    for (deduplicates, expected_runs) in [(false, 2), (true, 1)] {
        let mut fates = [vec![], vec![10]].into_iter();
        let (client, server) = link(perfect(), Box::new(move |_| fates.next().unwrap()));
        let (log, runs) = mpsc::channel();
        let server = if deduplicates { server.deduplicating() } else { server };
        start_coap_rs(server, true, move |request: Box<Request>| {
            log.send(()).unwrap();
            async { request }
        });
        let (client, post) = (client.into_client(), request(Post, b"once"));
        let (support, peer) = (Support::KnownForOtherValues, &mut Peer::new());
        adapters::coap::send(&client, post, Registry, support, peer).await.unwrap();
        assert_eq!(runs.try_iter().count(), expected_runs);
    }
}
