// npm's `coap` as a server on the given port. A POST to any path gets 2,500 bytes, and a GET gets
// the length of each POST's body since the last GET.

const coap = require("coap");

const bodies = [];

const server = coap.createServer((request, response) => {
  if (request.method === "POST") {
    bodies.push(request.payload.length);
    response.end(Buffer.alloc(2500, request.payload));
  } else {
    response.end(JSON.stringify(bodies.splice(0)));
  }
});
server.listen(Number(process.argv.at(-1)), "127.0.0.1");
