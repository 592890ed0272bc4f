"""The public Python names, command-line flags and settings, as facts that must stay true."""

import inspect
from enum import EnumType
from typing import Unpack, get_args, get_origin

from typer.main import get_command

from app import client, local
from app.cli import cli
from app.settings import Settings


def facts():
    return sorted({*_of_python(), *_of_command(get_command(cli), "rc-capacity"), *_of_settings()})


def _of_python():
    yield from _of_module(local, "local")
    yield from _of_module(client, "client")
    yield from _of_function(client.Client, "Client")
    with client.Client("http://127.0.0.1") as instance:
        yield from _of_object(instance, "Client")


def _of_module(module, path):
    for name in module.__all__:
        yield f"{path}.{name}"
        if inspect.isfunction(value := getattr(module, name)):
            yield from _of_function(value, f"{path}.{name}")
        elif inspect.ismodule(value):
            yield from _of_module(value, f"{path}.{name}")
        yield from (f"{path}.{name}.{field}" for field in getattr(value, "model_fields", ()))


def _of_object(instance, path):
    for name, value in inspect.getmembers(instance):
        if not name.startswith("_"):
            describe = _of_function if inspect.ismethod(value) else _of_object
            yield from describe(value, f"{path}.{name}")


def _of_function(function, path):
    parameters = inspect.signature(function).parameters.values()
    required = [each.name for each in parameters if _is_required(each)]
    yield f"{path} needs ({', '.join(required)})"
    for place, each in enumerate(parameters):
        if get_origin(each.annotation) is Unpack:
            names = get_args(each.annotation)[0].__annotations__
            yield from (f"{path} takes {name}=" for name in names)
        elif each.kind is each.VAR_KEYWORD:
            yield f"{path} takes any keyword"
        if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD):
            yield f"{path} takes {each.name} in place {place}"
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
            yield f"{path} takes {each.name}="
        if each.default is not each.empty:
            yield f"{path} has {each.name}={each.default!r} by default"


def _is_required(parameter):
    is_many = parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD)
    return parameter.default is parameter.empty and not is_many


def _of_command(command, path):
    yield f"{path} needs ({', '.join(each.opts[0] for each in command.params if each.required)})"
    for each in command.params:
        yield from (f"{path} takes {flag}" for flag in (*each.opts, *each.secondary_opts))
        kind = each.type_descriptor.annotation
        choices = [one.value for one in kind] if isinstance(kind, EnumType) else get_args(kind)
        yield from (f"{path} takes {each.opts[0]} {one}" for one in choices if isinstance(one, str))
        if each.envvar:
            yield f"{path} reads {each.envvar}"
        if each.default is not None:
            yield f"{path} has {each.opts[0]} {each.default} by default"
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from _of_command(subcommand, f"{path} {name}")


def _of_settings():
    return (f"RC_{name.upper()} is read" for name in Settings.model_fields)
