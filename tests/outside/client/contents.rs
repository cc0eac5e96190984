//! The tests' requests, and the two ways in which a stack makes a message of one.

use coap_lite::Packet;
use coap_path_abbrev::client::{self, Exchange};
use coap_path_abbrev::{Abbrev, Form, Path, Table, option, path, rewrite, table};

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
    pub body: &'static [u8],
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

    /// What `start` takes: the abbreviation, and the number of each option.
    pub fn outline(&self, way: Way) -> (Option<Abbrev>, Vec<u16>) {
        let others = self.others();
        let abbrev = match way {
            Way::BuildsAgain => self.path.abbrev(),
            Way::Rewrites { .. } => client::abbreviation(self.spelled_out(&others), TABLE),
        };
        (abbrev, self.spelled_out(&others).map(|(number, _)| number).collect())
    }

    /// `head` has the type, the message ID and the token.
    pub fn built_again(&self, head: Packet, exchange: &Exchange) -> Packet {
        self.build(head, adopter::options_to_write(exchange, &self.path, &self.others()))
    }

    pub fn built_spelled_out(&self, head: Packet) -> Packet {
        self.build(head, self.spelled_out(&self.others()))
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

pub fn rewritten(
    message: &Packet,
    capacity: usize,
    exchange: &mut Exchange,
    is_first: bool,
) -> Result<Packet, rewrite::Error> {
    let mut buf = message.to_bytes().unwrap();
    let len = buf.len();
    buf.resize(capacity, 0);
    let len = adopter::set_form(exchange, is_first, &mut buf, len, TABLE)?;
    Ok(Packet::from_bytes(&buf[..len]).unwrap())
}
