use coap_handler::{Handler, Reporting};
use coap_handler_implementations::{
    Error, HandlerBuilder, ReportingHandlerBuilder, SimpleRendered, new_dispatcher,
};
use coap_message::{MinimalWritableMessage, MutableWritableMessage, ReadableMessage};
use coap_message_implementations::inmemory::MessageMut;
use coap_path_abbrev::adapters::coap_handler::{Advertising, Expanding, SameHost};
use coap_path_abbrev::adapters::coap_message::{Expanded, options, write_options};
use coap_path_abbrev::transport::{Origin, SameHostProxy};
use coap_path_abbrev::{Abbrev, Form, Registry, path, rel, server, server::Refusal};

use crate::common::serve::respond;
use crate::messages::{Options, endless, path_as_a_stack_sees_it, request};
use crate::servers::EchoPath;

fn get(handler: &mut impl Handler, options: Options<'_>) -> (String, String) {
    let response = respond(handler, &request(options)).unwrap();
    (response.header.get_code(), String::from_utf8_lossy(&response.payload).into())
}

fn tree() -> impl Handler + Reporting {
    new_dispatcher().at(&[".well-known", "edhoc"], SimpleRendered("edhoc"))
}

#[test]
fn a_tree_serves_its_listing_and_misses_as_when_spelled_out() {
    let mut tree = Expanding::new(tree().with_wkc(), Registry);
    assert_eq!(get(&mut tree, &[(13, &[])]), ("2.05".into(), "</.well-known/edhoc>".into()));
    assert_eq!(get(&mut tree, &[(13, &[1])]).0, "4.04");
    assert_eq!(get(&mut tree, &[(13, &[99])]).0, "4.02");
}

#[test]
fn a_tree_advertises_and_proxies_for_itself() {
    let [udp, tcp] = ["coap://[::1]", "coap+tcp://[::1]"].map(|uri| Origin::parse(uri).unwrap());
    let own = [udp];
    let proxy = SameHostProxy::new(tcp, &own);
    let links = Advertising::new(tree(), rel!("has-proxy"), tcp);
    let links = Advertising::new(links, rel!("has-unique-proxy"), udp);
    // Inside the listing too, to show that both wrappers pass the links on.
    let inner = Expanding::new(SameHost::new(links, proxy), Registry);
    let mut tree = Expanding::new(SameHost::new(inner.with_wkc(), proxy), Registry);
    assert_eq!(
        get(&mut tree, &[(13, &[]), (39, b"coap")]).1,
        "</.well-known/edhoc>,<coap+tcp://[::1]>;rel=has-proxy;anchor=\"/\",\
         <coap://[::1]>;rel=has-unique-proxy;anchor=\"/\""
    );
    assert_eq!(
        get(&mut tree, &[(3, b"[::1]"), (7, &[0x16, 0x33]), (13, &[2]), (39, b"coap")]).1,
        "edhoc"
    );
    assert_eq!(get(&mut tree, &[(3, b"other"), (13, &[2]), (39, b"coap")]).0, "5.05");
}

/// Permits `/` alone, judging by Uri-Path as `coapcore` does.
struct RootOnly<H>(H);

impl<H: Handler> Handler for RootOnly<H> {
    type RequestData = H::RequestData;
    type ExtractRequestError = Error;
    type BuildResponseError<M: MinimalWritableMessage> = H::BuildResponseError<M>;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<H::RequestData, Error> {
        use coap_message::MessageOption;
        if request.options().any(|option| option.number() == 11) {
            return Err(Error::forbidden());
        }
        self.0.extract_request_data(request).map_err(|_| Error::not_found())
    }

    fn estimate_length(&mut self, data: &H::RequestData) -> usize {
        self.0.estimate_length(data)
    }

    fn build_response<M: MutableWritableMessage>(
        &mut self,
        response: &mut M,
        data: H::RequestData,
    ) -> Result<(), H::BuildResponseError<M>> {
        self.0.build_response(response, data)
    }
}

#[test]
fn expansion_must_precede_the_access_check() {
    assert_eq!(get(&mut Expanding::new(RootOnly(tree()), Registry), &[(13, &[2])]).0, "4.03");
    // Why the order matters.
    assert_eq!(get(&mut RootOnly(Expanding::new(tree(), Registry)), &[(13, &[2])]).1, "edhoc");
}

#[test]
fn the_view_keeps_all_else_and_bounds_a_proxy_uri() {
    let mut packet = request(&[(3, b"h"), (6, &[]), (12, &[40]), (13, &[1]), (15, b"q")]);
    packet.payload = b"body".into();
    let mut copy = request(&[]);
    copy.set_from_message(&Expanded::new(&packet, Registry).unwrap()).unwrap();
    assert_eq!(
        copy.to_bytes().unwrap()[5..],
        *b"\x31h\x30\x5b.well-known\x02rd\x11\x28\x31q\xffbody"
    );
    assert_eq!(path_as_a_stack_sees_it(&crate::options_of(&copy)), "/.well-known/rd");

    let proxied = request(&[(12, &[40]), (13, &[1]), (35, b"coap://h?q"), (60, &[7])]);
    let mut copy = request(&[]);
    copy.set_from_message(&Expanded::new(&proxied, Registry).unwrap()).unwrap();
    assert_eq!(
        crate::options_of(&copy),
        [(12, &[40][..]), (35, b"coap://h/.well-known/rd?q"), (60, &[7])]
    );

    let error = |len| {
        let uri = format!("coap://{}", "h".repeat(len - "coap:///.well-known/rd".len()));
        Expanded::new(&request(&[(13, &[1]), (35, uri.as_bytes())]), Registry).err()
    };
    assert_eq!([256, 257].map(error), [None, Some(Refusal::ProxyUriTooLong)]);
}

#[test]
fn a_path_is_written_in_the_order_that_a_strict_writer_demands() {
    for (form, expected) in [
        (Form::Abbreviated, &b"\xc1\x28\x11\x01\x21q"[..]),
        (Form::SpelledOut, b"\xbb.well-known\x02rd\x11\x28\x31q"),
    ] {
        let (mut code, mut buf) = (0, [0; 32]);
        let mut message = MessageMut::new_in_slice(&mut code, &mut buf);
        write_options(&mut message, &path!("/.well-known/rd"), form, [(12, &[40][..]), (15, b"q")])
            .unwrap();
        let len = message.finish().0;
        assert_eq!(&buf[..len], expected);
    }
}

#[test]
fn a_policy_check_takes_any_readable_message() {
    fn path_of(message: &impl ReadableMessage) -> (String, Option<Abbrev>, Vec<u8>) {
        let path = server::path(options(message), Registry).unwrap();
        let last = path.segments().last().unwrap().into_bytes().collect();
        (path.to_string(), path.abbrev(Registry), last)
    }
    let forms: [Options<'_>; 3] = [
        &[(13, &[1])],
        &[(11, b".well-known"), (11, b"rd")],
        &[(35, b"coap://h/.well-known/r%64")],
    ];
    for form in forms {
        let expected = ("/.well-known/rd".into(), Some(Abbrev::RD), b"rd".into());
        assert_eq!(path_of(&request(form)), expected);
    }

    let packet = request(forms[1]);
    let mut unread = options(&packet);
    unread.next();
    assert!(unread.clone().map(|(_, value)| value.as_ref().to_vec()).eq([b"rd"]));
}

#[test]
fn a_path_in_a_proxy_option_renders_as_5_05_and_other_faults_as_4_02() {
    use coap_message::error::RenderableOnMinimal;

    let cases: [(Options<'_>, &str); 5] = [
        (&[(35, b"coap://h/a")], "5.05"),
        (&[(235, &[0x80])], "5.05"),
        (&[(35, b"://")], "4.02"),
        (&[(11, b"")], "4.02"),
        (&[(13, &[99])], "4.02"),
    ];
    for (options, code) in cases {
        let mut response = request(&[]);
        let error = server::strict_path(options.iter().copied(), Registry).unwrap_err();
        error.render(&mut response).unwrap();
        assert_eq!(response.header.get_code(), code, "{options:?}");
    }
}

/// A message with this code, as liboscore shows one with an option that it does not know.
struct Unreadable(u8);

impl ReadableMessage for Unreadable {
    type Code = u8;
    type MessageOption<'a> = Self;
    type OptionsIter<'a> = Box<dyn Iterator<Item = Self>>;

    fn code(&self) -> u8 {
        self.0
    }

    fn payload(&self) -> &[u8] {
        &[]
    }

    fn options(&self) -> Self::OptionsIter<'_> {
        Box::new(endless(&[]).map(|_| Self(0)))
    }
}

impl coap_message::MessageOption for Unreadable {
    fn number(&self) -> u16 {
        65535
    }

    fn value(&self) -> &[u8] {
        &[]
    }
}

#[test]
fn endless_options_are_refused() {
    for code in [0, 1, 0x45] {
        assert_eq!(Expanded::new(&Unreadable(code), Registry).err(), Some(Refusal::Unreadable));
    }
    assert!(Expanding::new(tree(), Registry).extract_request_data(&Unreadable(1)).is_err());
    let proxy = SameHostProxy::new(Origin::parse("coap://h").unwrap(), &[]);
    assert!(SameHost::new(tree(), proxy).extract_request_data(&Unreadable(1)).is_err());
}

/// Answers with the options that it sees.
pub struct ListOptions;

impl Handler for ListOptions {
    type RequestData = String;
    type ExtractRequestError = std::convert::Infallible;
    type BuildResponseError<M: MinimalWritableMessage> = M::UnionError;

    fn extract_request_data<M: ReadableMessage>(
        &mut self,
        request: &M,
    ) -> Result<String, Self::ExtractRequestError> {
        Ok(options(request)
            .map(|(n, value)| format!("{n}={} ", value.as_ref().escape_ascii()))
            .collect())
    }

    fn estimate_length(&mut self, list: &String) -> usize {
        EchoPath.estimate_length(list)
    }

    fn build_response<M: MutableWritableMessage>(
        &mut self,
        response: &mut M,
        list: String,
    ) -> Result<(), M::UnionError> {
        EchoPath.build_response(response, list)
    }
}

#[test]
fn a_proxy_uri_that_names_the_server_is_a_local_request() {
    let own = [Origin::parse("coap://h").unwrap()];
    let proxy = SameHostProxy::new(own[0], &own);
    let long = format!("coap://h/?{}", vec!["q".repeat(200); 5].join("&"));
    let cases: [(Options<'_>, &str, &str); 8] = [
        (
            &[(3, b"p"), (12, b"f"), (15, b"x"), (17, b"a"), (35, b"coap://h/a%2Fb/c?d=%26&")],
            "2.05",
            "11=a/b 11=c 12=f 15=d=& 15= 17=a ",
        ),
        (&[(13, &[1]), (35, b"coap://h?q")], "2.05", "11=.well-known 11=rd 15=q "),
        (&[(13, &[1]), (15, b"q"), (239, &[])], "2.05", "11=.well-known 11=rd 15=q "),
        (&[(35, b"coap://h")], "2.05", ""),
        (&[(35, long.as_bytes())], "2.05", &format!("15={} ", "q".repeat(200)).repeat(5)),
        (&[(11, b"admin"), (35, b"coap://h/public")], "4.02", ""),
        (&[(13, &[1]), (35, b"coap://h/public")], "4.02", ""),
        (&[(35, b"coap://other/a")], "5.05", ""),
    ];
    for (request, code, seen) in cases {
        let expected = (code.into(), seen.into());
        assert_eq!(
            get(&mut Expanding::new(SameHost::new(ListOptions, proxy), Registry), request),
            expected
        );
        assert_eq!(
            get(&mut SameHost::new(Expanding::new(ListOptions, Registry), proxy), request),
            expected
        );
    }
}

#[test]
fn a_zone_is_not_advertised() {
    let proxy = Origin::parse("coap+tcp://[fe80::9%tap0]").unwrap();
    let mut tree = Advertising::new(tree(), rel!("has-proxy"), proxy).with_wkc();
    let (_, links) = get(&mut tree, &[(11, b".well-known"), (11, b"core")]);
    assert!(links.contains(",<coap+tcp://[fe80::9]>;"), "{links}");
}
