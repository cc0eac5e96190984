//! `Abbreviating` and `Expanding` on coap-rs's own DTLS, on loopback.

use std::{io, sync::Arc};

use coap::dtls::{DtlsConnection, UdpDtlsConfig};
use coap::router::{Router, get};
use coap::{Server, client::CoAPClient, request::RequestBuilder};
use coap_lite::RequestType::Get;
use coap_path_abbrev::adapters::coap::{Abbreviating, Expanding};
use coap_path_abbrev::{Registry, table};
use webrtc_dtls::{cipher_suite::CipherSuiteId, config::Config, listener::listen};
use webrtc_util::conn::Listener;

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let config = Config {
        psk: Some(Arc::new(|_| Ok(b"a key for one test".into()))),
        psk_identity_hint: Some(b"test".into()),
        cipher_suites: vec![CipherSuiteId::Tls_Psk_With_Aes_128_Ccm_8],
        ..Config::default()
    };
    let listener = listen("127.0.0.1:0", config.clone()).await.unwrap();
    let dest_addr = listener.addr().await.unwrap();
    let routes = Router::<()>::new()
        .route("/.well-known/rd", get(|| async { "rd" }))
        .route("/own", get(|| async { "own" }));
    let listener = Box::new(Expanding::new(listener, Registry));
    tokio::spawn(Server::from_listeners(vec![listener]).serve(routes));

    let dtls = DtlsConnection::try_new(UdpDtlsConfig { config, dest_addr }).await?;
    let client =
        CoAPClient::from_transport(Abbreviating::new(dtls, table![Registry, 9000 => "/own"]));
    // Only an abbreviation that the server lacks gets 4.02.
    for (path, code, payload) in [("/.well-known/rd", "2.05", "rd"), ("/own", "4.02", "")] {
        let response = client.send(RequestBuilder::new(path, Get).build()).await?.message;
        assert_eq!((&*response.header.get_code(), &*response.payload), (code, payload.as_bytes()));
    }
    Ok(())
}
