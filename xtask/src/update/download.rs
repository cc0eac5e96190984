//! Downloads that are either whole or an error. Each must state its length or come in chunks, because
//! otherwise nobody could tell that it was cut off.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use coap_path_abbrev_registry::{Document, MAX_FILE_SIZE, Row, read};
use ureq::http::{Response, Version};
use ureq::{Agent, Body};

pub struct Client(Agent);

impl Client {
    pub fn new(timeout: Duration) -> Self {
        Self(Agent::config_builder().timeout_global(Some(timeout)).build().into())
    }

    pub fn get(&self, url: &str) -> Result<Document> {
        let bytes = self.bytes(url).with_context(|| format!("cannot download {url}"))?;
        let document = Document::decode(url, &bytes)?;
        let start: String = document.text().trim_start().chars().take(20).collect();
        let is_html =
            ["<!doctype html", "<html"].iter().any(|s| start.to_lowercase().starts_with(s));
        ensure!(!is_html, "{url} is an HTML page, not a registry");
        Ok(document.published_by_iana())
    }

    /// The rows of a CSV file, in which IANA writes `footnote_marks` behind a cell's text.
    pub fn rows<R: Row>(&self, url: &str, footnote_marks: &[String]) -> Result<Vec<R>> {
        let mut document = self.get(url)?;
        for mark in footnote_marks {
            let text = document.text().replace(mark, "");
            document = Document::decode(url, text.as_bytes())?.published_by_iana();
        }
        let rows = read(&document)?;
        ensure!(document.text().ends_with('\n'), "{url}: the last row has no line end; cut off?");
        Ok(rows)
    }

    fn bytes(&self, url: &str) -> Result<Vec<u8>> {
        // Without this header, a server may compress as it likes (RFC 9110, section 12.5.3).
        let mut response = self.0.get(url).header("accept-encoding", "identity").call()?;
        ensure!(response.status() == 200, "http status: {}", response.status());
        ensure!(
            response.body().content_length().is_some() || is_chunked(&response),
            "the server gave no length, so a cut-off file would pass for whole; \
             save the file and pass it with --from"
        );
        Ok(response.body_mut().with_config().limit(MAX_FILE_SIZE as u64 + 1).read_to_vec()?)
    }
}

/// Only then does `ureq` wait for a last chunk. In HTTP/1.0 it ignores the header.
fn is_chunked(response: &Response<Body>) -> bool {
    let header = response.headers().get_all("transfer-encoding").iter().next_back();
    let last_coding = header.and_then(|codings| codings.to_str().ok()?.rsplit(',').next());
    response.version() != Version::HTTP_10
        && last_coding.is_some_and(|coding| coding.trim().eq_ignore_ascii_case("chunked"))
}
