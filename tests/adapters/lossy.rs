//! Seeded exchanges over a link that drops, repeats and delays. Whenever one succeeds, both sides
//! hold the right bytes, and the handler ran once.

use std::time::Duration;

use coap::request::RequestBuilder;
use coap_lite::RequestType;
use coap_message::{MessageOption, ReadableMessage};
use coap_path_abbrev::adapters::coap_request::{PathRequest, ReadResponse};
use coap_path_abbrev::client::{Peer, Support};
use coap_path_abbrev::{Path, path};
use embedded_nal_coap::{CoAPShared, RequestingCoAPClient};
use fastrand::Rng;
use tokio::time::{sleep, timeout};

use crate::block_server::{BLOCK1, BLOCK2, Frugal, Runs, body, coap_rs, decode, encode, reply_to};
use crate::clients::send;
use crate::link::{ADDRESS, End, link, lossy, paused_runtime};

/// Two in a row on one link, so that the first one's late datagrams meet the second.
const PATHS: [Path; 2] = [path!("/.well-known/est/sen"), path!("/.well-known/est/sren")];

/// An upload, and the download if the exchange succeeded.
type Exchange = (Vec<u8>, Option<Vec<u8>>);

/// Runs each seed on a clock of its own, and returns how many exchanges succeeded.
fn for_each_seed(
    count: u64,
    exchanges: impl AsyncFn(&mut Rng, End, End) -> (Runs, Vec<Exchange>),
) -> usize {
    let run = async |seed| {
        let mut rng = Rng::with_seed(seed);
        let (client, server) = link(lossy(rng.u64(..)), lossy(rng.u64(..)));
        let (runs, results) = exchanges(&mut rng, client, server.deduplicating()).await;
        sleep(Duration::from_secs(10)).await;
        let (mut runs, mut successes) = (runs.take(), 0);
        for (upload, download) in results {
            let run = runs.iter().position(|run| *run == upload).map(|at| runs.remove(at));
            if let Some(download) = download {
                assert!(run.is_some(), "seed {seed}: the handler never got the upload");
                assert!(download == reply_to(&upload), "seed {seed}: the download is wrong");
                successes += 1;
            }
        }
        assert!(runs.is_empty(), "seed {seed}: the handler ran again, or on other bytes");
        successes
    };
    (0..count).map(|seed| paused_runtime().block_on(run(seed))).sum()
}

#[test]
fn coap_rs_succeeds_with_the_right_bytes_or_not_at_all() {
    let successes = for_each_seed(400, async |rng, client, server| {
        let knows_option = rng.bool();
        let runs = if rng.bool() {
            coap_rs(server, knows_option)
        } else {
            Frugal { knows_option, size: 128 << rng.u8(..4), refuses_larger: rng.bool() }
                .start(server)
        };
        let (client, mut peer, mut results) = (client.into_client(), Peer::new(), Vec::new());
        for path in PATHS {
            let upload = body(rng.u64(..), rng.usize(8..4000));
            // The draft has a client repeat a lone non-confirmable message that meets silence.
            let is_confirmable = upload.len() <= 1024 || rng.u8(..4) > 0;
            let method = rng.choice([RequestType::Post, RequestType::Put, RequestType::Fetch]);
            let request = RequestBuilder::new(path.as_str(), method.unwrap())
                .confirmable(is_confirmable)
                .token(rng.bool().then(|| body(rng.u64(..), 4)))
                .data(Some(upload.clone()));
            let response = send(&client, request.build(), &mut peer).await.ok();
            let success = response.filter(|it| it.header.get_code().starts_with("2."));
            results.push((upload, success.map(|response| response.payload)));
        }
        (runs, results)
    });
    assert!((600..800).contains(&successes), "{successes} of 800");
}

#[test]
fn coap_request_succeeds_with_the_right_bytes_or_not_at_all() {
    let successes = for_each_seed(400, async |rng, mut socket, server| {
        let knows_option = rng.bool();
        let runs = coap_rs(server, knows_option);
        let support = if knows_option && rng.bool() { Support::Known } else { Support::Likely };
        let shared = CoAPShared::new();
        let (requests, runner) = shared.split();
        let exchanges = async {
            let (mut stack, mut peer, mut results) = (requests.to(ADDRESS), Peer::new(), vec![]);
            for path in PATHS {
                let upload = body(rng.u64(..), rng.usize(8..2500));
                let download = post_in_blocks(&mut stack, path, &upload, support, &mut peer);
                // The stack never retransmits.
                let download = timeout(Duration::from_secs(60), download).await.ok().flatten();
                results.push((upload, download));
            }
            results
        };
        let (mut nothing, mut zeros) = (coap_handler_implementations::new_dispatcher(), Zeros);
        tokio::select! {
            results = exchanges => (runs, results),
            _ = runner.run(&mut socket, &mut nothing, &mut zeros) => panic!("the stack stopped"),
        }
    });
    assert!((200..800).contains(&successes), "{successes} of 800");
}

/// This adapter leaves block-wise transfer to its caller.
async fn post_in_blocks(
    stack: &mut RequestingCoAPClient<'_, 1>,
    path: Path,
    upload: &[u8],
    support: Support,
    peer: &mut Peer,
) -> Option<Vec<u8>> {
    let mut post = async |option: Option<(u16, Vec<u8>)>, payload: &[u8]| {
        let options: Vec<_> = option.iter().map(|(number, value)| (*number, &value[..])).collect();
        let request = PathRequest::new(2, path).with_options(&options).with_payload(payload);
        request.fetch_with(stack, support, peer, Part).await.ok()?
    };
    let (mut download, mut more) = (Vec::new(), false);
    for (number, chunk) in upload.chunks(1024).enumerate() {
        let block = encode((number, (number + 1) * 1024 < upload.len(), 1024));
        (download, more) = post((upload.len() > 1024).then_some((BLOCK1, block)), chunk).await?;
    }
    while more {
        let part;
        (part, more) =
            post(Some((BLOCK2, encode((download.len() / 1024, false, 1024)))), &[]).await?;
        download.extend(part);
    }
    Some(download)
}

/// A success's payload, and whether more follows.
struct Part;

impl ReadResponse for Part {
    type Output = Option<(Vec<u8>, bool)>;

    fn read(&mut self, response: &impl ReadableMessage) -> Self::Output {
        let more = response.options().any(|it| it.number() == BLOCK2 && decode(it.value()).1);
        (response.code().into() >> 5 == 2).then(|| (response.payload().into(), more))
    }
}

/// Where the stack starts its message IDs and tokens.
struct Zeros;

impl rand_core::RngCore for Zeros {
    fn next_u32(&mut self) -> u32 {
        0
    }

    fn next_u64(&mut self) -> u64 {
        0
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill(0);
    }
}
