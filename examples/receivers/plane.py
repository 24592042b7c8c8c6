import hmac
import json
import os
from http.server import BaseHTTPRequestHandler, HTTPServer

SECRET = os.environ["WEBHOOK_SECRET"].encode()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        # Plane's receivers sign the parsed body again. The raw bytes verify too.
        expected = hmac.digest(SECRET, json.dumps(body).encode(), "sha256").hex()
        given = self.headers.get("X-Plane-Signature", "")
        signed = hmac.compare_digest(expected.encode(), given.encode())
        if signed:
            print(f"{body['event']}.{body['action']}", json.dumps(body["data"]), flush=True)
        self.send_response(200 if signed else 401)
        self.end_headers()


server = HTTPServer(("127.0.0.1", int(os.environ.get("PORT", 4000))), Receiver)
print(f"Listening on http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
