//! Runs a release's examples, on loopback.

use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::process::{Child, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::Package;
use crate::command::Run;

const CRTS: &str = "/.well-known/est/crts";

pub fn run(package: &Package) -> Result<()> {
    package.example("demo").read()?;
    let shown = package.example("lookup").arg("301").read()?;
    ensure!(shown.contains(CRTS), "`lookup 301` printed {shown:?}");

    let (server, proxy) = (Server::start(package, "server")?, Server::start(package, "proxy")?);
    let uri = format!("coap://{}{CRTS}", server.address);
    let fetched = package.example("client").args(["--known", &uri]).read()?;
    ensure!(fetched.trim_end() == CRTS, "the client got {fetched:?}");
    let forwarded = get_through(&proxy, &uri).context("the proxy did not answer")?;
    ensure!(forwarded.ends_with(CRTS.as_bytes()), "the proxy answered {forwarded:02x?}");
    println!("  its examples run");
    Ok(())
}

fn get_through(proxy: &Server, uri: &str) -> Result<Vec<u8>> {
    // A non-confirmable GET, then the header of a Proxy-Uri (35) of 13 bytes or more.
    let head = [0x50, 1, 0, 0, 0xdd, 35 - 13, u8::try_from(uri.len() - 13)?];
    let socket = UdpSocket::bind("127.0.0.1:0")?;
    socket.set_read_timeout(Some(Duration::from_secs(10)))?;
    socket.send_to(&[&head, uri.as_bytes()].concat(), &proxy.address)?;
    let mut response = [0; 256];
    let len = socket.recv(&mut response)?;
    Ok(response[..len].to_vec())
}

/// An example that serves until it is dropped.
struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(package: &Package, name: &str) -> Result<Self> {
        let process = package.example(name).arg("127.0.0.1:0").stdout(Stdio::piped()).spawn()?;
        let mut server = Self { process, address: String::new() };
        let mut line = String::new();
        BufReader::new(server.process.stdout.as_mut().context("no pipe")?).read_line(&mut line)?;
        let address = line.trim_end().strip_prefix("listening on ");
        server.address = address.with_context(|| format!("the {name} did not start"))?.to_owned();
        Ok(server)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // It fails only if the process has ended already.
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}
