// npm's `coap` on the given port, as the store that `comparison/store.rs` describes. The library
// ignores option 13, so the handler refuses the value 9000 itself, and has one body for all paths.
// The query `numbered` gets 2,500 times the number of the handler's run.

const coap = require("coap");

let body = Buffer.alloc(0);
let runs = 0;
const observers = new Map();

const server = coap.createServer((request, response) => {
  const query = request.url.split("?")[1];
  const observer = `${request.rsinfo.port} ${request._packet.token.toString("hex")}`;
  const abbrev = request.options.find((option) => option.name === "13");
  // A notification that does not fit one message is an error.
  response.on("error", () => {});

  if (abbrev?.value.toString("hex") === "2328") {
    response.statusCode = "4.02";
    response.end();
  } else if (query === "numbered") {
    runs += 1;
    response.end(Buffer.alloc(2500, runs));
  } else if (request.method !== "GET") {
    [body, runs] = [request.payload, runs + 1];
    observers.forEach((stream) => stream.write(body));
    response.statusCode = "2.04";
    response.end(Buffer.alloc(Number(query), body));
  } else if (query === "runs") {
    response.end(String(runs));
    runs = 0;
  } else if (request.headers.Observe === 0) {
    observers.set(observer, response);
    response.write(body);
  } else {
    if (request.headers.Observe === 1) observers.delete(observer);
    response.end(body);
  }
});
server.listen(Number(process.argv.at(-1)), "127.0.0.1");
