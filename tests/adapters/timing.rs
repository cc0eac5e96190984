//! Slow handlers and slow links, through both coap-rs's own client and `send`. The server is
//! coap-rs's, and its handler gives other bytes in each run, so a body from two runs shows.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::time::Duration;

use coap_lite::{CoapOption, Packet, RequestType::Post};
use coap_path_abbrev::client::Peer;
use fastrand::Rng;
use tokio::time::sleep;

use crate::block_server::{body, start_coap_rs};
use crate::blocks::{Request, request};
use crate::clients::{ask, is_abbreviated};
use crate::link::{End, link, paused_runtime};

/// Times are in milliseconds.
#[derive(Debug, Clone, Copy)]
struct Scenario {
    handler_time: u64,
    /// In each direction.
    delay: u64,
    has_token: bool,
    upload_len: usize,
    answer_len: usize,
    falls_back: bool,
    deduplicates: bool,
    has_etag: bool,
    /// How much later a second task on the same client asks for the same resource.
    second_task: Option<u64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Got {
    OneRun,
    WrongBody,
    Error,
}

impl Scenario {
    fn new(rng: &mut Rng) -> Self {
        // Half of the times are short, so that a slow handler often meets a fast link, and back.
        let mut time = |short, long| if rng.bool() { rng.u64(short) } else { rng.u64(long) };
        Self {
            handler_time: time(0..=100, 0..=9000),
            delay: time(10..=100, 10..=4000),
            has_token: rng.bool(),
            upload_len: rng.choice([100, 1500, 2500]).unwrap(),
            answer_len: rng.choice([100, 1500, 2500]).unwrap(),
            falls_back: rng.bool(),
            deduplicates: rng.bool(),
            has_etag: rng.u8(..4) == 0,
            second_task: rng.bool().then(|| rng.u64(100..3000)),
        }
    }

    /// What each task gets.
    fn run(self, is_stock: bool) -> Vec<Got> {
        paused_runtime().block_on(async {
            let slow = || Box::new(move |_: &Packet| vec![self.delay]);
            let (client, server) = link(slow(), slow());
            self.serve(if self.deduplicates { server.deduplicating() } else { server });
            let client = client.into_client();
            let starts = [0].into_iter().chain(self.second_task);
            let tasks = starts.zip(1..).map(|(start, number)| {
                let (client, mut request) =
                    (client.clone(), request(Post, &body(1, self.upload_len)));
                request.message.set_token(Vec::from_iter(self.has_token.then_some(number)));
                tokio::spawn(async move {
                    sleep(Duration::from_millis(start)).await;
                    ask(is_stock, &client, request, &mut Peer::new()).await.ok()
                })
            });
            let mut results = Vec::new();
            for task in tasks.collect::<Vec<_>>() {
                results.push(self.judge(task.await.unwrap()));
            }
            results
        })
    }

    /// Each byte of an answer is the number of its run.
    fn serve(self, end: End) {
        let runs = AtomicU8::new(1);
        let handler = move |mut request: Box<Request>| {
            let run = runs.fetch_add(1, Relaxed);
            async move {
                let response = &mut request.response.as_mut().unwrap().message;
                if is_abbreviated(&request.message) {
                    response.header.set_code("4.02");
                    return request;
                }
                sleep(Duration::from_millis(self.handler_time)).await;
                response.payload = vec![run; self.answer_len];
                if self.has_etag {
                    response.add_option(CoapOption::ETag, vec![run]);
                }
                request
            }
        };
        start_coap_rs(end, !self.falls_back, handler);
    }

    fn judge(self, response: Option<Packet>) -> Got {
        let success = response.filter(|it| it.header.get_code().starts_with("2."));
        let Some(Packet { payload, .. }) = success else { return Got::Error };
        let is_one_run =
            payload.len() == self.answer_len && payload.iter().all(|&it| it == payload[0]);
        if is_one_run { Got::OneRun } else { Got::WrongBody }
    }
}

#[test]
fn send_gets_a_whole_body_wherever_the_stock_client_does() {
    let (mut faults, mut stock_successes) = (Vec::new(), 0);
    for seed in 0..1000 {
        let scenario = Scenario::new(&mut Rng::with_seed(seed));
        let is_alone = scenario.second_task.is_none();
        let must_succeed = is_alone && scenario.deduplicates;
        for (stock, ours) in scenario.run(true).into_iter().zip(scenario.run(false)) {
            stock_successes += usize::from(stock == Got::OneRun);
            let is_right = match ours {
                Got::OneRun => true,
                _ if stock == Got::OneRun || must_succeed => false,
                Got::WrongBody => !scenario.has_etag,
                Got::Error => true,
            };
            if !is_right {
                faults.push(format!("{scenario:?}: stock has {stock:?}, `send` {ours:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{} faults: {faults:#?}", faults.len());
    assert!(stock_successes > 600, "the stock client succeeded only {stock_successes} times");
}

/// The client retransmits after 2 s, so a second run replaces the first one's response at 5.2 s.
const SLOW_HANDLER: Scenario = Scenario {
    handler_time: 3200,
    delay: 10,
    has_token: true,
    upload_len: 100,
    answer_len: 2500,
    falls_back: false,
    deduplicates: false,
    has_etag: false,
    second_task: None,
};

/// Through the stock client, through `send`, and through `send` where each response has an ETag.
fn results(scenario: Scenario) -> [Vec<Got>; 3] {
    [scenario.run(true), scenario.run(false), Scenario { has_etag: true, ..scenario }.run(false)]
}

#[test]
fn a_slow_handler_does_not_delay_the_download() {
    assert_eq!(results(SLOW_HANDLER), [[Got::OneRun]; 3]);
}

#[test]
fn a_retransmission_to_coap_rs_can_mix_two_runs_unless_there_is_an_etag() {
    for has_token in [false, true] {
        let slow_link = Scenario { handler_time: 900, delay: 600, has_token, ..SLOW_HANDLER };
        assert_eq!(results(slow_link), [[Got::Error], [Got::WrongBody], [Got::Error]]);
    }
}

#[test]
fn overlapping_requests_can_mix_two_runs_unless_there_is_an_etag() {
    let overlap = Scenario { handler_time: 0, delay: 300, second_task: Some(300), ..SLOW_HANDLER };
    let first_task = results(overlap).map(|tasks| tasks[0]);
    assert_eq!(first_task, [Got::WrongBody, Got::WrongBody, Got::Error]);
    // The stock client ignores the ETag.
    assert_eq!(Scenario { has_etag: true, ..overlap }.run(true)[0], Got::WrongBody);
}
