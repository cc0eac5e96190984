//! The tests' requests, and the two ways in which a stack makes a message of one.

use adopter::Request;
use coap_lite::Packet;
use coap_path_abbrev::client::{self, Delivery, Peer, Support};
use coap_path_abbrev::{Form, Path, Table, option, path, rewrite, table};

const TABLE: Table =
    table![Registry, 9000 => "/.well-known/est/own", 9001 => "/time", 70_000 => "/a"];
/// aiocoap has a store at both, and knows only the first one's value.
pub const KNOWN: Path = path!("/.well-known/est/crts");
pub const REFUSED: Path = path!("/.well-known/est/own" in TABLE);
/// libcoap lets a client observe it.
pub const TIME: Path = path!("/time" in TABLE);
/// Its abbreviation is two bytes longer.
pub const SHORT: Path = path!("/a" in TABLE);
pub const BODY: &[u8] = b"body";

pub const WAYS: [Way; 2] = [Way::BuildsAgain, Way::Rewrites { capacity: 128 }];

#[derive(Debug, Clone, Copy)]
pub enum Way {
    BuildsAgain,
    Rewrites { capacity: usize },
}

#[derive(Clone)]
pub struct Contents {
    code: u8,
    path: Path,
    others: Vec<(u16, Vec<u8>)>,
    body: &'static [u8],
}

impl Contents {
    pub fn get(path: Path) -> Self {
        Self { code: 1, path, others: Vec::new(), body: &[] }
    }

    /// Content-Format and Uri-Query stand on both sides of option 13. The query tells aiocoap's store
    /// how many bytes to answer with.
    pub fn post(path: Path) -> Self {
        Self { code: 2, body: BODY, ..Self::get(path) }.with(12, [42]).with(15, "0")
    }

    pub fn with(mut self, number: u16, value: impl Into<Vec<u8>>) -> Self {
        self.others.retain(|other| other.0 != number);
        self.others.push((number, value.into()));
        self.others.sort();
        self
    }

    pub fn start(&self, way: Way, delivery: Delivery, peer: &Peer) -> Request {
        let others = self.others();
        let spelled_out = || self.spelled_out(&others);
        let abbrev = match way {
            Way::BuildsAgain => self.path.abbrev(),
            Way::Rewrites { .. } => client::abbreviation(spelled_out(), TABLE),
        };
        Request::new(abbrev, Support::Likely, delivery, spelled_out().map(|it| it.0), peer)
    }

    /// `head` has the type, the message ID and the token.
    pub fn message(
        &self,
        head: Packet,
        way: Way,
        request: &mut Request,
    ) -> Result<Packet, rewrite::Error> {
        let others = self.others();
        let Way::Rewrites { capacity } = way else {
            return Ok(self.build(head, request.options(&self.path, &others)));
        };
        let mut buf = self.build(head, self.spelled_out(&others)).to_bytes().unwrap();
        let len = buf.len();
        buf.resize(capacity, 0);
        let len = request.rewrite(&mut buf, len, TABLE)?;
        Ok(Packet::from_bytes(&buf[..len]).unwrap())
    }

    fn others(&self) -> Vec<(u16, &[u8])> {
        self.others.iter().map(|(number, value)| (*number, &value[..])).collect()
    }

    fn spelled_out<'a>(
        &'a self,
        others: &'a [(u16, &'a [u8])],
    ) -> impl Iterator<Item = (u16, &'a [u8])> {
        option::merge(self.path.options(Form::SpelledOut), others.iter().copied())
    }

    fn build<'a>(
        &self,
        mut head: Packet,
        options: impl Iterator<Item = (u16, &'a [u8])>,
    ) -> Packet {
        let options = Vec::from_iter(options);
        // coap-lite would sort them, but a stack in firmware writes them as they come.
        assert!(options.is_sorted_by_key(|(number, _)| number), "{options:?}");
        for (number, value) in options {
            head.add_option(number.into(), value.into());
        }
        (head.header.code, head.payload) = (self.code.into(), self.body.into());
        head
    }
}
