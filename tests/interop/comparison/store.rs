//! Each real server as a store of one body. A PUT replaces the body, and a GET reads or observes it.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use coap_lite::{CoapOption, CoapRequest, RequestType};
use tempfile::TempDir;

use crate::peers::Server;
use crate::servers::spawn_coap_rs;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Stack {
    Aiocoap,
    AiocoapFiles,
    Libcoap,
    Npm,
    CoapRs,
}

impl Stack {
    /// Whether we wrote the handler. Such a one counts its PUTs, and tells `GET ?runs` how many
    /// there were since it was last asked.
    pub fn has_our_handler(self) -> bool {
        matches!(self, Self::Aiocoap | Self::Npm | Self::CoapRs)
    }

    /// What `PUT ?len` is answered with.
    pub fn answer_to(self, upload: &[u8], len: usize) -> Vec<u8> {
        match self {
            Self::AiocoapFiles => Vec::new(),
            Self::Libcoap => upload.into(),
            _ => upload.iter().copied().cycle().take(len).collect(),
        }
    }
}

pub struct Store {
    pub stack: Stack,
    pub address: SocketAddr,
    _process: Option<Server>,
    _files: TempDir,
}

impl Store {
    pub fn start(stack: Stack) -> Self {
        let files = tempfile::tempdir().unwrap();
        let process = match stack {
            Stack::Aiocoap => Some(Server::aiocoap()),
            Stack::AiocoapFiles => Some(Server::aiocoap_files(files.path())),
            // A PUT creates a resource, and is echoed.
            Stack::Libcoap => Some(Server::libcoap(" -d 2 -e")),
            Stack::Npm => Some(Server::npm_coap()),
            Stack::CoapRs => None,
        };
        let address = process.as_ref().map_or_else(coap_rs, |server| server.address);
        Self { stack, address, _process: process, _files: files }
    }
}

/// The server keeps the observers itself, and notifies them of each PUT.
fn coap_rs() -> SocketAddr {
    let state = Arc::new(Mutex::new((Vec::new(), 0)));
    let handler = move |mut request: Box<CoapRequest<SocketAddr>>| {
        let (body, runs) = &mut *state.lock().unwrap();
        let query = request.message.get_first_option(CoapOption::UriQuery).cloned();
        let query = String::from_utf8(query.unwrap_or_default()).unwrap();
        let payload = if *request.get_method() == RequestType::Put {
            (*body, *runs) = (request.message.payload.clone(), *runs + 1);
            Stack::CoapRs.answer_to(body, query.parse().unwrap())
        } else if query == "runs" {
            std::mem::take(runs).to_string().into()
        } else {
            body.clone()
        };
        request.response.as_mut().unwrap().message.payload = payload;
        async { request }
    };
    spawn_coap_rs(|server| server.run(handler))
}
