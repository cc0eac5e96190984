use coap_path_abbrev::Relation;
use uncased::UncasedStr;

use crate::measure::{compare, contender, shuffled};

macro_rules! uncased_map {
    ($($name:tt)*) => {
        static MAP: phf::Map<&UncasedStr, &str> = phf::phf_map! { $(UncasedStr::new($name) => $name),* };
    };
}

uncased_map! {
    "about" "acl" "alternate" "amphtml" "api-catalog" "appendix" "apple-touch-icon"
    "apple-touch-startup-image" "archives" "author" "blocked-by" "bookmark" "c2pa-manifest"
    "canonical" "chapter" "cite-as" "collection" "compression-dictionary" "contents"
    "convertedfrom" "copyright" "create-form" "current" "deprecation" "describedby" "describes"
    "disclosure" "dns-prefetch" "dpp" "duplicate" "edit" "edit-form" "edit-media" "enclosure"
    "external" "first" "geofeed" "glossary" "has-proxy" "has-unique-proxy" "help" "hosts" "hub"
    "ice-server" "icon" "index" "intervalafter" "intervalbefore" "intervalcontains"
    "intervaldisjoint" "intervalduring" "intervalequals" "intervalfinishedby" "intervalfinishes"
    "intervalin" "intervalmeets" "intervalmetby" "intervaloverlappedby" "intervaloverlaps"
    "intervalstartedby" "intervalstarts" "item" "last" "latest-version" "license" "linkset"
    "lrdd" "manifest" "mask-icon" "me" "media-feed" "memento" "micropub" "modulepreload"
    "monitor" "monitor-group" "next" "next-archive" "nofollow" "noopener" "noreferrer" "opener"
    "openid2.local_id" "openid2.provider" "original" "p3pv1" "payment" "pingback" "preconnect"
    "predecessor-version" "prefetch" "preload" "prerender" "prev" "prev-archive" "preview"
    "previous" "privacy-policy" "profile" "publication" "rdap-active" "rdap-bottom" "rdap-down"
    "rdap-top" "rdap-up" "related" "replies" "restconf" "ruleinput" "search" "section" "self"
    "service" "service-desc" "service-doc" "service-meta" "sip-trunking-capability" "sponsored"
    "start" "status" "stylesheet" "subsection" "successor-version" "sunset" "tag"
    "terms-of-service" "timegate" "timemap" "type" "ugc" "up" "version-history" "via"
    "webmention" "working-copy" "working-copy-of"
}

pub fn run() {
    let mut hits: Vec<&str> = MAP.values().copied().collect();
    hits.extend(["Has-Proxy", "NEXT", "intervalAfter"]);
    let misses = ["impl-info", "x-has-proxy", "nest", "has-proxies", "rd", "http://example.org/r"];
    let names = shuffled(&hits, &misses);
    let peer = |name: &&str| MAP.get(UncasedStr::new(name)).copied();
    assert!(names.iter().all(|name| Relation::from_name(name).map(Relation::name) == peer(name)));
    for (order, names) in [("one key", &vec!["has-proxy"; names.len()]), ("shuffled", &names)] {
        compare(
            &format!("Relation::from_name, {order}"),
            [
                contender("coap-path-abbrev", names, |name| Relation::from_name(name)),
                contender("phf::Map with uncased", names, peer),
            ],
        );
    }
}
