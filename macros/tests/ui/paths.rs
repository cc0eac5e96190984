use coap_path_abbrev::path;

fn main() {
    let _ = path!("a/b");
    let _ = path!("/a?k=1");
    let _ = path!("/a#f");
    let _ = path!("/%zz");
    let _ = path!("/%FF");
    let _ = path!("/a b");
    let _ = path!("/a/../b");
    let _ = path!("/%2E");
    let _ = path!(
        "/aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
    );
    let _ = path!(2);
    let _ = path!("/a", "/b");
}
