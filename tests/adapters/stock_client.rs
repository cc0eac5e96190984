//! Seeded requests through both coap-rs's own client and `send`, on a sound link. Whatever the
//! stock client gets right, `send` does too, and the handler runs no more often.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use coap::request::RequestBuilder;
use coap_lite::Packet;
use coap_lite::RequestType::{Delete, Fetch, Get, Patch, Post, Put};
use coap_path_abbrev::client::Peer;
use fastrand::Rng;
use tokio::time::{sleep, timeout};

use crate::block_server::{body, coap_rs, reply_to};
use crate::blocks::{OBSERVE, Request};
use crate::clients::ask;
use crate::full_server::{self, Key, NO_RESPONSE, Observers};
use crate::link::{link, paused_runtime, perfect};

const PATHS: [&str; 4] =
    ["/.well-known/rd", "/.well-known/edhoc", "/.well-known/est/sen", "/plain"];
/// Longer than all the client's retransmissions.
const PATIENCE: Duration = Duration::from_secs(70);

struct Scenario {
    knows_option: bool,
    /// `None` for coap-rs's server, which keeps blocks by path.
    key: Option<Key>,
    /// Each request, and when its future is dropped.
    steps: Vec<(Request, Duration)>,
}

/// What came of one request.
struct Effect {
    response: Option<Packet>,
    runs: Vec<Vec<u8>>,
    is_observed: bool,
}

impl Scenario {
    fn new(rng: &mut Rng) -> Self {
        let key = rng.choice([None, Some(Key::Path), Some(Key::Token)]).unwrap();
        let token = body(rng.u64(..), rng.choice([0, 1, 4, 8]).unwrap());
        let (mut paths, mut steps) = (PATHS.to_vec(), Vec::new());
        for _ in 0..PATHS.len() {
            let at = rng.usize(..paths.len());
            // coap-rs's server answers Observe itself, without a look at unknown options.
            let mut request = request(rng, paths[at], key.is_some());
            request.message.set_token(token.clone());
            // An observer asks for later blocks under another token (RFC 7959, section 3.4).
            if matches!(key, Some(Key::Token)) {
                request.message.clear_option(OBSERVE.into());
            }
            let mut limit = PATIENCE;
            if rng.u8(..5) == 0 {
                limit = Duration::from_millis(rng.u64(1..100));
                // coap-rs's server would mix the half transfer into the path's next one.
                paths.remove(at);
            }
            steps.push((request, limit));
        }
        Self { knows_option: rng.bool(), key, steps }
    }

    async fn run(&self, is_stock: bool) -> Vec<Effect> {
        let sent = Arc::new(AtomicUsize::new(0));
        let counter = sent.clone();
        let counting = move |_: &Packet| {
            counter.fetch_add(1, Relaxed);
            vec![10]
        };
        let (client, server) = link(Box::new(counting), perfect());
        let (runs, observers) = match self.key {
            Some(key) => full_server::start(server, self.knows_option, key),
            None => (coap_rs(server, self.knows_option), Observers::default()),
        };
        let (client, mut peer, mut effects) = (client.into_client(), Peer::new(), Vec::new());
        for (request, limit) in self.steps.iter().cloned() {
            // Each cancellation has an observation to end, and each registration starts one.
            let token = request.message.get_token().to_vec();
            observers.lock().unwrap().clear();
            if request.message.get_first_option(OBSERVE.into()) == Some(&vec![1]) {
                observers.lock().unwrap().insert(token);
            }
            let response = timeout(limit, ask(is_stock, &client, request, &mut peer)).await;
            let count = sent.load(Relaxed);
            sleep(Duration::from_secs(5)).await;
            assert_eq!(sent.load(Relaxed), count, "a message went out after the end");
            let response = response.ok().and_then(Result::ok);
            let is_observed = !observers.lock().unwrap().is_empty();
            effects.push(Effect { response, runs: runs.take(), is_observed });
        }
        effects
    }
}

fn request(rng: &mut Rng, path: &str, may_observe: bool) -> Request {
    let method = rng.choice([Get, Get, Post, Post, Put, Delete, Fetch, Patch]).unwrap();
    let len = if method == Get { 0 } else { rng.choice([0, 100, 100, 1024, 1025, 2500]).unwrap() };
    let request = RequestBuilder::new(path, method).data(Some(body(rng.u64(..), len)));
    let mut request = request.confirmable(rng.bool()).build();
    if may_observe && matches!(method, Get | Fetch) && rng.bool() {
        request.message.add_option(OBSERVE.into(), vec![1; rng.usize(..2)]);
    }
    if rng.u8(..5) == 0 {
        request.message.add_option(NO_RESPONSE.into(), vec![rng.choice([2, 8, 16, 26]).unwrap()]);
    }
    request
}

/// How `ours` falls short of `stock`, if it does.
fn fault(request: &Packet, stock: &Effect, ours: &Effect) -> Option<&'static str> {
    let right = reply_to(&request.payload);
    let succeeded =
        |effect: &Effect| effect.response.as_ref().is_some_and(|it| it.payload == right);
    let is_delivered = |effect: &Effect| effect.runs.contains(&request.payload);
    let token = request.get_token();
    let has_token = ours.response.as_ref().is_some_and(|it| it.get_token() == token);
    let faults = [
        (succeeded(stock) && !succeeded(ours), "the response is missing or wrong"),
        (is_delivered(stock) && !is_delivered(ours), "the handler never got the body"),
        (is_delivered(stock) && ours.runs.len() > stock.runs.len(), "the handler ran more often"),
        (succeeded(stock) && ours.is_observed != stock.is_observed, "the observers differ"),
        // A new observation without a token goes by the one that `send` gave it.
        (succeeded(ours) && !has_token && !(token.is_empty() && ours.is_observed), "another token"),
    ];
    faults.into_iter().find(|fault| fault.0).map(|fault| fault.1)
}

#[test]
fn send_gets_right_whatever_the_stock_client_does() {
    let (mut faults, mut delivered) = (Vec::new(), 0);
    for seed in 0..500 {
        let scenario = Scenario::new(&mut Rng::with_seed(seed));
        let [stock, ours] =
            [true, false].map(|is_stock| paused_runtime().block_on(scenario.run(is_stock)));
        for (step, (request, limit)) in scenario.steps.iter().enumerate() {
            // A fallback takes longer, so an early drop meets the two at different points.
            if *limit == PATIENCE {
                let fault = fault(&request.message, &stock[step], &ours[step]);
                faults.extend(fault.map(|fault| format!("seed {seed}, step {step}: {fault}")));
                delivered += usize::from(stock[step].runs.contains(&request.message.payload));
            }
        }
    }
    assert!(faults.is_empty(), "{} faults: {faults:#?}", faults.len());
    assert!(delivered > 1200, "the stock client delivered only {delivered} requests");
}
