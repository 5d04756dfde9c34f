import { setAddress } from '../../../../shared/printer/addresses';

const FIRST_ADDRESS = 0xc000010000;
const SPACING = 16;

/** The made-up addresses of one call. Left to itself, the printer would count on from earlier calls. */
export class SampleAddresses {
  private last = FIRST_ADDRESS;

  assign(referent: object | null | undefined): void {
    if (referent) setAddress(referent, (this.last += SPACING));
  }
}
