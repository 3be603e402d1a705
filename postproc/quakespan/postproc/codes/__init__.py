"""The codes. Adding one takes a folder, and its class in `CODES`."""

from quakespan.postproc.codes.aashto_guide.review import Guide
from quakespan.postproc.codes.aashto_isolation.review import Isolation
from quakespan.postproc.codes.aashto_lrfd.review import Lrfd
from quakespan.postproc.codes.caltrans.review import Caltrans
from quakespan.postproc.codes.china.review import China
from quakespan.postproc.codes.division_1a.review import Division
from quakespan.postproc.codes.eurocode.review import Eurocode
from quakespan.postproc.codes.japan.review import Japan
from quakespan.postproc.codes.nchrp.review import Nchrp
from quakespan.postproc.codes.ntc.review import Ntc
from quakespan.postproc.codes.shared.review import Review

CODES: dict[str, type[Review]] = {
    code.id: code for code in (Guide, Lrfd, Caltrans, Nchrp, Division, Isolation, Ntc, Eurocode, China, Japan)
}
