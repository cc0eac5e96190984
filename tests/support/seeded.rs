//! Seeded requests, each beside the one that a stock stack must get in its place.

use fastrand::Rng;

#[path = "table2.rs"]
mod table2;

pub type Options = Vec<(u16, Vec<u8>)>;

const PATHS: [&str; 7] =
    ["", "/", "/secret", "/secret/", "/.well-known", "/.well-known/est", "/missing"];

/// ETag, Content-Format, Uri-Query, Accept and Block2. liboscore knows these.
pub const COMMON: &[(u16, &[u8])] =
    &[(4, b"e"), (12, &[]), (12, &[40]), (15, b"rt=x"), (17, &[40]), (23, &[6])];
/// Options on both sides of Uri-Path, known and not, and those that ask for a proxy.
pub const RARE: &[(u16, &[u8])] = &[
    (1, b"m"),
    (3, b"h"),
    (6, &[]),
    (7, &[1]),
    (10, b"?"),
    (14, &[1]),
    (27, &[0x08]),
    (27, &[0x10]),
    (35, b"coap://h"),
    (39, b"coap"),
    (60, &[9]),
    (235, &[0x80]),
    (292, b"t"),
    (2049, &[]),
    (65535, &[]),
];

#[derive(Debug)]
pub struct Request {
    pub code: u8,
    /// Sorted. They have option 13 in a third of the requests.
    pub options: Options,
    pub spelled_out: Options,
    pub payload: Vec<u8>,
}

impl Request {
    pub fn new(rng: &mut Rng, pool: &[(u16, &[u8])]) -> Self {
        let others = (0..rng.usize(..4)).map(|_| rng.choice(pool).unwrap());
        let mut options: Options = others.map(|&(number, value)| (number, value.into())).collect();
        let count = |number| options.iter().filter(|option| option.0 == number).count();
        // `CASES` has the requests that are refused.
        let may_abbreviate = count(35) < 2 && count(235) == 0;

        let (value, row) = rng.choice(table2::TABLE_2).unwrap();
        let (path, is_abbreviated) = match rng.u8(..3) {
            0 => (rng.choice(PATHS).unwrap(), false),
            form => (row, form == 1 && may_abbreviate),
        };
        let mut spelled_out = options.clone();
        match spelled_out.iter_mut().find(|option| option.0 == 35 && is_abbreviated) {
            Some((_, uri)) => uri.extend(path.bytes()),
            None => spelled_out.extend(path.split('/').skip(1).map(|it| (11, it.into()))),
        }
        if is_abbreviated {
            options.push((13, value.to_be_bytes()[rng.usize(..3)..].into()));
        } else {
            options.clone_from(&spelled_out);
        }
        options.sort_by_key(|option| option.0);
        spelled_out.sort_by_key(|option| option.0);

        let code = if rng.bool() { 1 } else { rng.u8(2..9) };
        let payload = (0..rng.choice([0, 0, 5, 16]).unwrap()).map(|_| rng.u8(..)).collect();
        Self { code, options, spelled_out, payload }
    }
}

pub fn borrowed(options: &Options) -> Vec<(u16, &[u8])> {
    options.iter().map(|(number, value)| (*number, &value[..])).collect()
}
