"""Migrations, URLs, and a database that is not there."""

import subprocess
import sys

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from app.base.problems import UnavailableError
from app.store import Store
from app.store.engines import DatabaseUrlError, create_engine, location
from app.store.migrate import MIGRATIONS
from app.store.tables import SCHEMA_REVISION, metadata
from tests.postgres import PASSWORD
from tests.store.samples import column, contents_of, put

# As the first release stored them. Later releases must still open them: add lines, change none.
FIRST_FORMAT = (
    '{"id":"c","type":"circular","fc_mpa":30.0,"shear_span_mm":800.0,"axial_load_kn":750.0,'
    '"cover_mm":15.0,"bars":{"size":"D16","fy_mpa":436.0,"count":20},"diameter_mm":400.0,'
    '"test":{"peak_shear_kn":400.0,"failure_mode":"shear","programme":"P"}}',
    '{"id":"b","width_mm":300.0,"effective_depth_mm":450.0,"fc_mpa":30.0,"tension_steel":'
    '{"area_mm2":2000.0},"load":{"type":"point","shear_span_mm":1350.0},'
    '"test":{"peak_shear_kn":150.0}}',
)


def test_migrations_match_the_tables(store):
    with store.database.reading() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, metadata) == []
        assert context.get_current_revision() == SCHEMA_REVISION


def test_the_last_migration_is_the_known_one_and_files_start_with_their_ids():
    scripts = ScriptDirectory(str(MIGRATIONS))
    assert scripts.get_heads() == [SCHEMA_REVISION]
    for script in scripts.walk_revisions():
        assert any((MIGRATIONS / "versions").glob(f"{script.revision}_*.py"))


def test_specimens_in_the_first_format_open(store):
    store.specimens.put_all("d", dict(zip("cb", FIRST_FORMAT, strict=True)))
    opened = contents_of(store, "d").specimens
    assert [(s.type, s.test.peak_shear_kn) for s in opened] == [("circular", 400), ("beam", 150)]


def test_an_up_to_date_sqlite_store_uses_wal_and_opens_without_alembic(tmp_path):
    url = f"sqlite:///{tmp_path / 'store.sqlite3'}"
    with Store(url).database.reading() as connection:
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
    program = (
        "import sys; from app.store import Store; Store(sys.argv[1]).database.check(); "
        "print({'alembic', 'psycopg'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program, url], text=True) == "set()\n"


def test_a_store_from_a_later_release_is_left_alone(store, database_url):
    with store.database.writing() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    older = Store(database_url)
    with pytest.raises(UnavailableError, match="later release"):
        put(older, "d", column("a"))
    older.database.close()


def test_a_file_that_is_no_database_is_unavailable_until_it_is_moved_away(tmp_path, caplog):
    path = tmp_path / "store.sqlite3"
    path.write_text("id,type\n" * 100)
    store = Store(f"sqlite:///{path}")
    with pytest.raises(UnavailableError):
        store.database.check()
    assert "not a database" in caplog.text
    assert path.read_text() == "id,type\n" * 100
    path.unlink()
    assert put(store, "d", column("a")).added == 1


def test_a_store_in_memory_works():
    store = Store("sqlite://")
    put(store, "d", column("a"))
    assert store.datasets.get("d").specimen_count == 1


@pytest.mark.parametrize("scheme", ["postgres", "postgresql", "postgresql+psycopg"])
def test_postgresql_urls_go_through_psycopg_and_show_no_password(scheme):
    engine = create_engine(f"{scheme}://rc:s3cret@127.0.0.1/rc?sslpassword=s3cret")
    assert engine.driver == "psycopg"
    assert "s3cret" not in location(engine)


@pytest.mark.parametrize(
    "url",
    [
        "s3cret",
        "mysql://rc:s3cret@127.0.0.1/rc",
        "postgresql://rc:a@s3cret@127.0.0.1/rc",
        "postgresql://rc:s3cret/rc",
    ],
)
def test_a_bad_url_is_explained_and_not_repeated(url):
    with pytest.raises(DatabaseUrlError, match="RC_DATABASE_URL") as raised:
        create_engine(url)
    assert "s3cret" not in str(raised.value)


def test_a_wrong_password_is_logged_as_the_cause_but_not_shown(cluster, caplog):
    store = Store(cluster.new_database().replace(PASSWORD, "s3cret"))
    with pytest.raises(UnavailableError):
        store.database.check()
    assert "password authentication failed" in caplog.text
    assert "s3cret" not in caplog.text
