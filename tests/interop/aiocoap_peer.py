"""aiocoap as a peer: `serve PORT`, or `get URI` with one request a line on standard input.

A request is `CON` or `NON`, then its options as `NUMBER,HEX`.
"""

import asyncio
import sys

import aiocoap
from aiocoap import optiontypes, resource


class Hello(resource.Resource):
    async def render_get(self, request: aiocoap.Message) -> aiocoap.Message:
        return aiocoap.Message(payload=b"hello from aiocoap")


class Twice(resource.Resource):
    async def render_post(self, request: aiocoap.Message) -> aiocoap.Message:
        return aiocoap.Message(payload=request.payload * 2)


async def serve(port: str) -> None:
    site = resource.Site()
    site.add_resource([".well-known", "edhoc"], Hello())
    site.add_resource([".well-known", "est", "sen"], Twice())
    await aiocoap.Context.create_server_context(site, bind=("127.0.0.1", int(port)))
    await asyncio.Event().wait()


async def get(uri: str) -> None:
    context = await aiocoap.Context.create_client_context()
    for line in sys.stdin.read().splitlines():
        kind, *options = line.split()
        tuning = aiocoap.Reliable if kind == "CON" else aiocoap.Unreliable
        request = aiocoap.Message(code=aiocoap.GET, uri=uri, transport_tuning=tuning())
        for option in options:
            number, value = option.split(",")
            request.opt.add_option(
                optiontypes.OpaqueOption(
                    aiocoap.OptionNumber(int(number)), bytes.fromhex(value)
                )
            )
        pending = context.request(request, handle_blockwise=False)
        response = await asyncio.wait_for(pending.response, 10)
        payload = response.payload if response.code.is_successful() else b""
        print(response.code.dotted, payload.decode())


asyncio.run({"serve": serve, "get": get}[sys.argv[1]](sys.argv[2]))
