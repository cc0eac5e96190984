use coap_path_abbrev::earlier_drafts::{
    Error, Repeat, Row, SHOPINC_00, append_to_proxy_uri, short_uri_path,
};
use coap_path_abbrev::path;

fn joined(values: &[&[u8]], rows: &[Row<'_>]) -> Result<String, Error> {
    let segments = short_uri_path(values.iter().map(|&value| (13, value)), rows)?.unwrap();
    Ok(segments.map(|segment| format!("/{}", segment.escape_ascii())).collect())
}

#[test]
fn shopinc_values_are_opaque() {
    assert_eq!(joined(&[&[]], SHOPINC_00).unwrap(), "/.well-known/core");
    assert_eq!(joined(&[&[0]], SHOPINC_00).unwrap(), "/.well-known/rd");
    assert_eq!(joined(&[&[0, 0]], SHOPINC_00), Err(Error::UnknownValue));
    assert_eq!(joined(&[&[], &[]], SHOPINC_00), Err(Error::Repeated));
    let path = (11, &b"a"[..]);
    assert!(short_uri_path([path], SHOPINC_00).unwrap().is_none());
    assert_eq!(short_uri_path([path, (13, &[])], SHOPINC_00).err(), Some(Error::WithUriPath));
}

#[test]
fn repeats_follow_their_row() {
    let rows = [
        Row::new(&[1], path!("/free"), Repeat::AsUriPath),
        Row::new(&[2], path!("/est"), Repeat::Once(&[(&[7], path!("/crts"))])),
    ];
    assert_eq!(joined(&[&[1], b"a", b"b"], &rows).unwrap(), "/free/a/b");
    assert_eq!(joined(&[&[2]], &rows).unwrap(), "/est");
    assert_eq!(joined(&[&[2], &[7]], &rows).unwrap(), "/est/crts");
    assert_eq!(joined(&[&[2], &[8]], &rows), Err(Error::UnknownValue));
    assert_eq!(joined(&[&[2], &[7], &[7]], &rows), Err(Error::Repeated));
}

#[test]
fn the_path_is_appended_to_a_proxy_uri() {
    let append = |uri| append_to_proxy_uri(uri, ["a b", "c"]).map(|uri| uri.to_string());
    assert_eq!(append("coap://h/x?q").unwrap(), "coap://h/x/a%20b/c?q");
    assert_eq!(append("coap://h/").unwrap(), "coap://h/a%20b/c");
    assert_eq!(append("coap://h/x/").unwrap(), "coap://h/x//a%20b/c");
    assert_eq!(append("h"), Err(Error::InvalidProxyUri));
}
