//! One loopback server for each adapter. Each answers with the path that its stack was given.

use std::net::{SocketAddr, UdpSocket};
use std::{convert::Infallible, thread};

use coap::server::{Listener, UdpCoapListener};
use coap_lite::{CoapRequest, CoapResponse, Packet};
use coap_message::{
    Code, MessageOption, MinimalWritableMessage, MutableWritableMessage, ReadableMessage,
};
use coap_path_abbrev::{Registry, adapters, datagram::Payload};

use crate::common::serve;
use crate::messages::path_as_a_stack_sees_it;

pub fn path_of(message: &impl ReadableMessage) -> String {
    let owned: Vec<_> = message.options().map(|o| (o.number(), o.value().to_vec())).collect();
    assert!(owned.is_sorted_by_key(|option| option.0) && owned.iter().all(|option| option.0 != 13));
    path_as_a_stack_sees_it(&owned.iter().map(|(n, v)| (*n, &v[..])).collect::<Vec<_>>())
}

pub struct EchoPath;

impl coap_handler::Handler for EchoPath {
    type RequestData = String;
    type ExtractRequestError = Infallible;
    type BuildResponseError<M: MinimalWritableMessage> = M::UnionError;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<String, Infallible> {
        Ok(path_of(request))
    }

    fn estimate_length(&mut self, path: &String) -> usize {
        path.len() + 1
    }

    fn build_response<M: MutableWritableMessage>(
        &mut self,
        response: &mut M,
        path: String,
    ) -> Result<(), M::UnionError> {
        response.set_code(M::Code::new(0x45)?);
        Ok(response.set_payload(path.as_bytes())?)
    }
}

/// Serves on a new loopback port until the test process ends.
pub fn spawn(mut answer: impl FnMut(Packet) -> Option<Packet> + Send + 'static) -> SocketAddr {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = socket.local_addr().unwrap();
    thread::spawn(move || serve::udp(&socket, |request, _| answer(request)));
    address
}

/// Runs a coap-rs server behind our listener.
pub fn spawn_coap_rs<F: Future<Output = std::io::Result<()>>>(
    run: impl FnOnce(coap::Server) -> F + Send + 'static,
) -> SocketAddr {
    spawn_coap_rs_behind(
        |listener| Box::new(adapters::coap::Expanding::new(listener, Registry)),
        run,
    )
}

pub fn spawn_coap_rs_behind<F: Future<Output = std::io::Result<()>>>(
    wrap: fn(UdpCoapListener) -> Box<dyn Listener>,
    run: impl FnOnce(coap::Server) -> F + Send + 'static,
) -> SocketAddr {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = socket.local_addr().unwrap();
    socket.set_nonblocking(true).unwrap();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    thread::spawn(move || {
        runtime.block_on(async {
            let listener = UdpCoapListener::from_socket(socket.try_into().unwrap());
            run(coap::Server::from_listeners(vec![wrap(listener)])).await
        })
    });
    address
}

pub fn all_adapters() -> [(&'static str, SocketAddr); 3] {
    let lite = spawn(|mut request| {
        if adapters::coap_lite::expand(&mut request, Registry).is_err() {
            return adapters::coap_lite::refuse(&request, Payload::ProblemDetails);
        }
        let mut response = CoapResponse::new(&request)?.message;
        response.payload = path_of(&request).into();
        Some(response)
    });
    let mut tree = adapters::coap_handler::Expanding::new(EchoPath, Registry);
    let handler = spawn(move |request| serve::respond(&mut tree, &request));
    let coap_rs = spawn_coap_rs(|server| {
        server.run(|mut request: Box<CoapRequest<SocketAddr>>| async {
            request.response.as_mut().unwrap().message.payload = path_of(&request.message).into();
            request
        })
    });
    [("coap-lite", lite), ("coap-handler and coap-message", handler), ("coap", coap_rs)]
}
