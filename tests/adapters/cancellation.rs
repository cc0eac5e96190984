//! A request through coap-rs whose future is dropped.

use std::time::Duration;

use coap_lite::MessageType;
use coap_lite::RequestType::{Get, Post};
use coap_path_abbrev::client::Peer;
use tokio::time::{sleep, timeout};

use crate::block_server::answer;
use crate::blocks::{OBSERVE, request};
use crate::clients::send;
use crate::link::{link, paused_runtime, perfect};

#[test]
fn a_poller_that_times_out_leaves_no_memory_behind() {
    let runtime = paused_runtime();
    let (client, _silent) = link(Box::new(|_| vec![]), perfect());
    let client = runtime.block_on(async { client.into_client() });
    let poll = async |count: u32| {
        for number in 0..count {
            let mut request = request(Post, b"x");
            // No token, the same one each time, and a new one each time.
            let token = [&[][..], b"mine", &number.to_be_bytes()][number as usize % 3].to_vec();
            request.message.set_token(token);
            let peer = &mut Peer::new();
            timeout(Duration::from_secs(5), send(&client, request, peer)).await.unwrap_err();
        }
        sleep(Duration::from_secs(1)).await;
    };
    // The runtime and the client keep some buffers once they have them.
    runtime.block_on(poll(30));
    assert_eq!(allocation_counter::measure(|| runtime.block_on(poll(1000))).bytes_current, 0);
}

#[tokio::test(start_paused = true)]
async fn a_dropped_request_does_not_cut_off_the_next_one_with_its_token() {
    let (client, server) = link(perfect(), perfect());
    server.serve(|request| answer(&request, "2.05", None));
    let (client, mut request) = (client.into_client(), request(Get, &[]));
    request.message.set_token(b"mine".into());
    request.message.add_option(OBSERVE.into(), vec![]);
    let peer = &mut Peer::new();
    timeout(Duration::from_millis(1), send(&client, request.clone(), peer)).await.unwrap_err();
    assert_eq!(send(&client, request, peer).await.unwrap().header.get_code(), "2.05");
}

/// The clean-up is a task of its own, so a panic there shows only as the memory that it leaves.
#[test]
fn the_clean_up_works_whatever_time_out_the_client_has() {
    let runtime = paused_runtime();
    let (client, _silent) = link(Box::new(|_| vec![]), perfect());
    let mut client = runtime.block_on(async { client.into_client() });
    client.set_receive_timeout(Duration::MAX);
    client.set_random_factor(f32::INFINITY);
    let poll = async || {
        let mut request = request(Get, &[]);
        request.message.header.set_type(MessageType::NonConfirmable);
        let peer = &mut Peer::new();
        timeout(Duration::from_secs(5), send(&client, request, peer)).await.unwrap_err();
        sleep(Duration::from_secs(1)).await;
    };
    runtime.block_on(poll());
    assert_eq!(allocation_counter::measure(|| runtime.block_on(poll())).bytes_current, 0);
}
