use coap_path_abbrev::{abbrev, rel};

fn main() {
    let _ = abbrev!("/.well-known/edhco");
    let _ = abbrev!("/sensors/temp");
    let _ = rel!("has-porxy");
    let _ = rel!("zzzzzzzz");
}
