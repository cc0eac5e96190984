//! The adapter for [`coap`] (coap-rs) 0.29.
//!
//! On a server, wrap the listener in [`Expanding`], and your router sees ordinary Uri-Path options. A
//! client has two choices:
//!
//! - If the server is known to support the option, wrap the transport in [`Abbreviating`].
//! - If that is only likely, call [`send`] in place of the client's own method. It abbreviates the
//!   path, and sends the request again with Uri-Path options if the server refuses that.
//!
//! ```
//! use coap::{Server, UdpCoAPClient, request::RequestBuilder, router, server::UdpCoapListener};
//! use coap_path_abbrev::adapters::coap::{Expanding, send};
//! use coap_path_abbrev::{Registry, client::{Peer, Support}};
//!
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> std::io::Result<()> {
//! let socket = tokio::net::UdpSocket::bind("127.0.0.1:0").await?;
//! let address = socket.local_addr()?;
//! let listener = Expanding::new(UdpCoapListener::from_socket(socket), Registry);
//! let routes = router::Router::<()>::new().route("/.well-known/rd", router::get(|| async { "rd" }));
//! tokio::spawn(Server::from_listeners(vec![Box::new(listener)]).serve(routes));
//!
//! let client = UdpCoAPClient::new_with_specific_source("127.0.0.1:0", address).await?;
//! let request = RequestBuilder::new("/.well-known/rd", coap_lite::RequestType::Get).build();
//! let response = send(&client, request, Registry, Support::Likely, &mut Peer::new()).await?;
//! assert_eq!(response.message.payload, b"rd");
//! # Ok(())
//! # }
//! ```

mod block;
mod blocks;
mod buffer;
mod channel;
mod cleanup;
mod client;
mod listener;
mod stamps;
mod transport;

pub use client::send;
pub use listener::Expanding;
pub use transport::Abbreviating;
