//! Works out the edits to a request's options, without changing a byte.

use core::iter;

use super::codec::{Options, Position};
use super::edit::Edit;
use super::{Error, Malformed};
use crate::option::{self, PROXY_URI, URI_PATH};
use crate::server::{self, Expansion};
use crate::sink::Sink;
use crate::{Lookup, OPTION_NUMBER, client};

/// The edits in the order to apply them: a removal first, so that the message never outgrows both
/// its old and its new length.
#[derive(Default)]
pub(super) struct Edits<'a> {
    pub(super) list: [Edit<'a>; 3],
    pub(super) count: usize,
}

/// Reads all options, and notes the first one at or above each of some numbers.
struct Survey<'a, const N: usize> {
    options: Options<'a>,
    found: [Position; N],
    count: usize,
    fault: Option<Malformed>,
}

impl<'a, const N: usize> Survey<'a, N> {
    #[inline]
    fn new(options: Options<'a>) -> Self {
        Self { options, found: [Position::default(); N], count: 0, fault: None }
    }

    #[inline]
    fn next(&mut self, numbers: &[u16; N]) -> Option<(u16, &'a [u8])> {
        let option = self.options.read().unwrap_or_else(|fault| {
            self.fault = Some(fault);
            None
        });
        let reached = option.map_or(u16::MAX, |(number, _)| number);
        while self.count < N && numbers[self.count] <= reached {
            self.found[self.count] = self.options.current;
            self.count += 1;
        }
        option
    }
}

#[inline]
pub(super) fn expansion(
    options: Options<'_>,
    table: impl Lookup,
    edits: &mut Edits<'static>,
) -> Result<(), Error> {
    let mut survey = Survey::new(options);
    let numbers = &[URI_PATH, OPTION_NUMBER, OPTION_NUMBER + 1, PROXY_URI];
    let decision = server::decide(iter::from_fn(|| survey.next(numbers)), table);
    if let Some(fault) = survey.fault {
        return Err(fault.into());
    }
    let Some(Expansion { abbrev, in_proxy_uri }) = decision? else { return Ok(()) };

    let [after_path, option, after_option, proxy_uri] = &mut survey.found;
    let [removal, second, third] = &mut edits.list;
    removal.remove(option, after_option);
    edits.count = 1;
    if let Some(old_path) = in_proxy_uri {
        second.old = proxy_uri.value + old_path.start..proxy_uri.value + old_path.end;
        second.bytes = abbrev.path().as_bytes();
        proxy_uri.len += abbrev.path().len() - (old_path.end - old_path.start);
        if proxy_uri.start == after_option.start {
            removal.remove(option, proxy_uri);
            edits.count = 2;
        } else {
            third.remove(proxy_uri, proxy_uri);
            edits.count = 3;
        }
    } else if after_path.start == option.start {
        removal.path = Some(abbrev);
    } else {
        // Content-Format stands between the old place and the new.
        second.remove(after_path, after_path);
        second.path = Some(abbrev);
        edits.count = 2;
    }
    Ok(())
}

pub(super) fn abbreviation<'a>(
    options: Options<'_>,
    table: impl Lookup,
    new_option: &'a mut [u8; 6],
) -> Result<Edits<'a>, Error> {
    let mut survey = Survey::new(options);
    let numbers = &[URI_PATH, URI_PATH + 1, OPTION_NUMBER];
    let mut options = iter::from_fn(|| survey.next(numbers)).fuse();
    let abbrev = client::abbreviation(&mut options, table);
    options.for_each(drop);
    if let Some(fault) = survey.fault {
        return Err(fault.into());
    }
    let mut edits = Edits::default();
    let Some(abbrev) = abbrev else { return Ok(edits) };

    let [path, after_path, after_option] = &survey.found;
    let [removal, insertion, _] = &mut edits.list;
    let insertion = if after_path.start == after_option.start {
        edits.count = 1;
        removal.remove(path, after_option);
        removal
    } else {
        // Content-Format stands between the old place and the new.
        edits.count = 2;
        removal.remove(path, after_path);
        insertion.remove(after_option, after_option);
        insertion
    };
    let value = option::encode(abbrev.value());
    let mut sink = Sink { buf: new_option, at: 0 };
    sink.header(usize::from(OPTION_NUMBER) - insertion.previous, value.as_bytes().len());
    sink.bytes(value.as_bytes());
    let len = sink.at;
    insertion.bytes = new_option.get(..len).unwrap_or_default();
    insertion.previous = OPTION_NUMBER.into();
    Ok(edits)
}
