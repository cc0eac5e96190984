//! Joins the blocks of one representation (RFC 7959, sections 2.2 to 2.4).

use coap_lite::{CoapOption, Packet};
use coap_path_abbrev::option;

use super::Result;

const MORE: u32 = 8;

#[derive(Default)]
pub struct Body {
    pub bytes: Vec<u8>,
    etag: Option<Vec<u8>>,
    content_format: Option<u32>,
}

impl Body {
    /// Adds a successful response. Returns the Block2 value that asks for more, if there is more.
    pub fn append(&mut self, response: &Packet) -> Result<Option<u32>> {
        // coap-lite's own type for this option wraps at block 4,096.
        let value = response.get_first_option(CoapOption::Block2).map_or(&[][..], Vec::as_slice);
        let block = option::decode(value).filter(|_| value.len() <= 3);
        let block = block.ok_or("the Block2 option has more than three bytes")?;
        let (number, has_more, exponent) = (block >> 4, block & MORE != 0, block & 7);
        if exponent == 7 {
            return Err("the Block2 option has the reserved size 7".into());
        }
        let (size, len, end) = (16 << exponent, response.payload.len(), self.bytes.len());
        let start = number as usize * size;
        if start != end {
            return Err(
                format!("the response starts at byte {start}, but byte {end} is next").into()
            );
        }
        if has_more && len != size {
            return Err(format!("block {number} has {len} bytes, but its size is {size}").into());
        }
        if !agrees(&mut self.etag, response.get_first_option(CoapOption::ETag).cloned()) {
            return Err("the ETag has changed between blocks".into());
        }
        let format = response.get_first_option(CoapOption::ContentFormat);
        if !agrees(&mut self.content_format, format.and_then(|value| option::decode(value))) {
            return Err("the Content-Format has changed between blocks".into());
        }
        self.bytes.extend(&response.payload);
        Ok(has_more.then_some((number + 1) << 4 | exponent))
    }
}

/// Any block may leave the option out, so `first` keeps the first value that has come.
fn agrees<T: Clone + PartialEq>(first: &mut Option<T>, value: Option<T>) -> bool {
    value.is_none_or(|value| *first.get_or_insert(value.clone()) == value)
}
