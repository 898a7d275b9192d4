#!/usr/bin/python3
"""Runs a campaign through a coordinator's gRPC service, and prints its smallest counterexample.

Usage: client.py JOIN_FILE

It needs python3-grpcio. docs/reference/service.md shows how to generate the modules that it
imports from proto/, which must be on PYTHONPATH.
"""

import json
import sys
from pathlib import Path

import grpc

import campaign_pb2
import service_pb2
import service_pb2_grpc


def connect(join_file: Path) -> grpc.Channel:
    join = json.loads(join_file.read_text())
    credentials = grpc.composite_channel_credentials(
        grpc.ssl_channel_credentials(join["certificate"].encode()),
        grpc.access_token_call_credentials(join["token"]),
    )
    options = [("grpc.max_receive_message_length", -1), ("grpc.enable_http_proxy", 0)]
    return grpc.secure_channel(join["address"], credentials, options)


def main(join_file: Path) -> None:
    coordinator = service_pb2_grpc.CoordinatorStub(connect(join_file))
    settings = service_pb2.Settings(
        name="from-python", families=["census:couples=2,hospitals=2,list=2"]
    )
    coordinator.Submit(iter([service_pb2.SubmitRequest(settings=settings)]))

    while True:
        status = coordinator.Status(
            service_pb2.StatusRequest(name=settings.name, wait_seconds=5)
        ).campaigns[0]
        if status.state != service_pb2.STATE_RUNNING:
            break
    print(f"{status.totals.unsolvable} of {status.totals.instances} are unsolvable")

    unsolvable = campaign_pb2.Filter(
        campaign=settings.name, verdict=campaign_pb2.VERDICT_UNSOLVABLE
    )
    for page in coordinator.Query(service_pb2.QueryRequest(filter=unsolvable, limit=1)):
        for entry in page.entries:
            print(entry.text, end="")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
