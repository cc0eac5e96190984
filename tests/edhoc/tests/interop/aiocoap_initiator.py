"""aiocoap as an EDHOC initiator that abbreviates message 1.

Arguments: the device's URI; in hex, our key and the two credentials; then the GETs.
A GET is `plain` or `protected`, a path or an option value, and perhaps one extra.
"""

import asyncio
import sys
from typing import Any

import aiocoap
import cbor2
from aiocoap import edhoc
from aiocoap.transports.oscore import TransportOSCORE

EDHOC = 2
TIME_LIMIT = 10

recognize = TransportOSCORE.fill_or_recognize_remote


def abbreviated_message(uri_path: list[str], **fields: Any) -> aiocoap.Message:
    assert uri_path == [".well-known", "edhoc"]
    print("message 1 abbreviated")
    return aiocoap.Message(uri_path_abbrev=EDHOC, **fields)


async def protect_all_but_edhoc(
    self: TransportOSCORE, message: aiocoap.Message
) -> bool:
    return message.opt.uri_path_abbrev != EDHOC and await recognize(self, message)


class Credentials(edhoc.EdhocCredentials):
    """Keeps its context, where aiocoap would shake hands for each request."""

    context = None

    async def establish_context(self, *args: Any, **kwargs: Any) -> Any:
        self.context = self.context or await super().establish_context(*args, **kwargs)
        return self.context


def build(uri: str, target: str, extra: str = "") -> aiocoap.Message:
    if target.startswith("/"):
        request = aiocoap.Message(code=aiocoap.GET, uri=uri + target)
    else:
        request = aiocoap.Message(
            code=aiocoap.GET, uri=uri, uri_path_abbrev=int(target)
        )
    if extra == "proxy-uri":
        request.opt.proxy_uri = uri
    elif extra == "request-tag":
        request.opt.request_tag = [b"1"]
    return request


async def main(uri: str, key: str, own: str, peer: str, *requests: str) -> None:
    edhoc.Message = abbreviated_message
    TransportOSCORE.fill_or_recognize_remote = protect_all_but_edhoc
    credentials = Credentials(
        suite=2,
        method=3,
        own_cred_style="by-key-id",
        own_cred={14: cbor2.loads(bytes.fromhex(own))},
        peer_cred={14: cbor2.loads(bytes.fromhex(peer))},
        private_key={1: 2, -1: 1, -4: bytes.fromhex(key)},
    )
    contexts = {
        "plain": await aiocoap.Context.create_client_context(transports=["simple6"]),
        "protected": await aiocoap.Context.create_client_context(),
    }
    # aiocoap would look them up by URI, which an unknown value does not have.
    contexts["protected"].client_credentials.credentials_from_request = (
        lambda _: credentials
    )
    for kind, *words in map(str.split, requests):
        pending = contexts[kind].request(build(uri, *words), handle_blockwise=False)
        response = await asyncio.wait_for(pending.response, TIME_LIMIT)
        print(response.code.dotted, response.payload.decode())


asyncio.run(main(*sys.argv[1:]))
