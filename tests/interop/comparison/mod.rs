//! The same requests through coap-rs's own client and through `send`, to real servers. Whatever
//! the stock client gets right, `send` does too, apart from the limits that each test names.

mod mixed_runs;
mod observation;
mod single_cases;
mod store;
mod transfer;
mod trial;

use std::{collections::BTreeSet, thread};

use store::{Stack, Store};
use trial::{Client, Fault, KNOWN, Manner, REFUSED, Trial};

#[derive(Debug, Clone, Copy)]
enum Task {
    Get { len: usize },
    Put { upload_len: usize, answer_len: usize },
    Observe { len: usize, asks_for_blocks: bool },
}

const TASKS: [Task; 9] = [
    Task::Get { len: 100 },
    Task::Get { len: 2500 },
    Task::Put { upload_len: 100, answer_len: 100 },
    Task::Put { upload_len: 100, answer_len: 2500 },
    Task::Put { upload_len: 2500, answer_len: 100 },
    Task::Put { upload_len: 2500, answer_len: 2500 },
    Task::Observe { len: 100, asks_for_blocks: false },
    Task::Observe { len: 2500, asks_for_blocks: false },
    Task::Observe { len: 2500, asks_for_blocks: true },
];

struct Comparison {
    manner: Manner,
    task: Task,
    stock: BTreeSet<Fault>,
    ours: BTreeSet<Fault>,
}

impl Comparison {
    async fn run(store: &Store, manner: Manner, task: Task) -> Self {
        let faults_of = async |who| {
            let mut trial = Trial::new(store, manner, who).await;
            match task {
                Task::Get { len } => trial.get(len).await,
                Task::Put { upload_len, answer_len } => trial.put(upload_len, answer_len).await,
                Task::Observe { len, asks_for_blocks } => trial.observe(len, asks_for_blocks).await,
            }
            trial.faults
        };
        let (stock, ours) = (faults_of(Client::Stock).await, faults_of(Client::Send).await);
        Self { manner, task, stock, ours }
    }
}

/// Every task on both paths, one after the other on a server of their own.
#[tokio::main(flavor = "current_thread")]
async fn run_tasks(stack: Stack, token: &'static [u8], is_confirmable: bool) -> Vec<Comparison> {
    let (store, mut comparisons) = (Store::start(stack), Vec::new());
    for path in [KNOWN, REFUSED] {
        let manner = Manner { path, token, is_confirmable };
        for task in TASKS {
            comparisons.push(Comparison::run(&store, manner, task).await);
        }
    }
    comparisons
}

/// `limit` gives the fault that `send` is known to have in a case. The stock client has no fault in
/// `stock_successes` of the 72 cases, which shows that the servers are at work.
fn compare(stack: Stack, stock_successes: usize, limit: fn(Manner, Task) -> Option<Fault>) {
    let manners = [(&b""[..], false), (b"", true), (b"mine", false), (b"mine", true)];
    let threads = manners.map(|(token, con)| thread::spawn(move || run_tasks(stack, token, con)));
    let all: Vec<_> = threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect();

    let mut surprises = String::new();
    for Comparison { manner, task, stock, ours } in &all {
        // A wrong body counts even where the stock client has it too.
        let counts = |fault: &Fault| *fault == Fault::WrongBody || !stock.contains(fault);
        if !ours.iter().copied().filter(counts).eq(limit(*manner, *task)) {
            surprises += &format!("\n{manner:?}, {task:?}: stock has {stock:?}, `send` {ours:?}");
        }
    }
    assert!(surprises.is_empty(), "{surprises}");
    assert_eq!(all.iter().filter(|it| it.stock.is_empty()).count(), stock_successes);
}

/// This kind of resource answers an observer in one datagram, of which coap-rs reads 1,500 bytes.
#[test]
fn with_aiocoap() {
    compare(Stack::Aiocoap, 56, |_, task| {
        matches!(task, Task::Observe { len: 2500, .. }).then_some(Fault::WrongBody)
    });
}

/// It echoes Observe, so its answer to a cancellation looks like a notification.
#[test]
fn with_aiocoaps_file_server() {
    compare(Stack::AiocoapFiles, 72, |manner, task| {
        let is_hit = matches!(task, Task::Observe { .. }) && !manner.is_confirmable;
        is_hit.then_some(Fault::CancellationUnanswered)
    });
}

#[test]
fn with_libcoap() {
    compare(Stack::Libcoap, 56, |_, _| None);
}

#[test]
fn with_npm_coap() {
    compare(Stack::Npm, 36, |_, _| None);
}

#[test]
fn with_coap_rs() {
    compare(Stack::CoapRs, 64, |_, _| None);
}
