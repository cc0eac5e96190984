//! Links of our writer, as aiocoap's parser reads them.

use coap_path_abbrev::link_format::{Param, Writer};
use coap_path_abbrev::rel;

use crate::peers::aiocoap_script;

/// The link's attributes as `name=value` lines, or `None` if aiocoap rejects the document.
fn read_by_aiocoap(params: &[Param<'_>]) -> Option<String> {
    let mut buf = [0; 128];
    let mut writer = Writer::new(&mut buf);
    writer.link("coap+tcp://h", params).unwrap();
    let document = std::str::from_utf8(writer.finish()).unwrap();
    let output = aiocoap_script().args(["links", document]).output().unwrap();
    output.status.success().then(|| String::from_utf8(output.stdout).unwrap())
}

#[test]
fn several_relations_arrive_in_one_rel() {
    let [alternate, proxy] = [rel!("alternate"), rel!("has-proxy")].map(Param::Rel);
    let params = [alternate, Param::Text("anchor", "/"), proxy, Param::Text("REL", "up")];
    assert_eq!(read_by_aiocoap(&params).unwrap(), "rel=alternate has-proxy up\nanchor=/\n");
}

#[test]
fn a_line_break_passes_only_under_a_starred_name() {
    assert_eq!(read_by_aiocoap(&[Param::Text("title", "a\nb")]), None);
    assert_eq!(read_by_aiocoap(&[Param::Text("title*", "a\nb")]).unwrap(), "title*=UTF-8''a%0Ab\n");
}
