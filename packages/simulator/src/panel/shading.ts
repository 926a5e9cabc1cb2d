import { CHANNELS, type Pattern } from '@panelgate/contracts';
import { filterResponses } from './camera.js';
import { between, streamFor, within } from './chance.js';
import type { MuraLook } from './defects.js';
import { whitePeak } from './healthy-panel.js';
import { Mesh } from './mesh.js';
import { heightAt, lookOf } from './mura.js';
import { APERTURE, type Scene } from './scene.js';

/** Where the brightest photosite of a white photo lies on the sensor's scale. */
const WHITE_TARGET = 0.78;

/** Each node of the shading holds a gain for each filter, then the stray light. */
export const SHADING_DEPTH = 4;

/** A cell's gap matters most half-way up its response, so mura is strongest on gray. */
function strengthOn(shown: Pattern, look: MuraLook): number {
  if (look.onBlack) return shown === 'black' ? 1 : 0;
  return shown === 'gray' ? 1 : 0.5;
}

/** All that varies slowly: exposure, the backlight's fall-off, mura, vignetting, glare and room light. */
export function shadingOf(scene: Scene): Mesh {
  const { camera, geometry, placement, drive, shown } = scene;
  const random = streamFor(scene.seed, 'backlight');
  const [tiltX, tiltY, droop] = [within(random, 0.02), within(random, 0.02), between(random, 0.01, 0.03)];
  const roomTilt = within(random, 0.4);
  const gain = (scene.exposure * WHITE_TARGET) / whitePeak(scene);
  const meanLight = ((drive[0] + drive[1] + drive[2]) / 9) * APERTURE.across * APERTURE.down;
  const glare = camera.glare * gain * meanLight;
  const muras = shown === 'sidelight' ? [] : scene.defects.filter((defect) => defect.kind === 'mura').map(lookOf);
  const peaks = muras.map((look) =>
    filterResponses(camera).map((response) => {
      const seen = drive.map((light, stripe) => light * response[stripe]!);
      const share = look.channel ? seen[CHANNELS.indexOf(look.channel)]! / (seen[0]! + seen[1]! + seen[2]!) : 1;
      return look.peak * strengthOn(shown, look) * share;
    }),
  );
  const cornerSquared = (camera.width ** 2 + camera.height ** 2) / 4;

  return new Mesh(camera, SHADING_DEPTH, (x, y) => {
    const [column, row] = placement.toPanel(x, y);
    const across = (2 * column) / geometry.columns - 1;
    const down = (2 * row) / geometry.rows - 1;
    const backlight = 1 + tiltX * across + tiltY * down - droop * (across ** 2 + down ** 2);
    const offAxis = ((x - camera.width / 2) ** 2 + (y - camera.height / 2) ** 2) / cornerSquared;
    const lens = 1 - camera.vignetting * offAxis;
    const even = gain * backlight * lens;
    const room = camera.roomLight * scene.exposure * lens * (1 + roomTilt * ((2 * x) / camera.width - 1));
    const node = [even, even, even, glare + room];
    for (const [index, look] of muras.entries()) {
      const height = heightAt(look, column * geometry.pitchXMm, row * geometry.pitchYMm);
      for (let filter = 0; filter < 3; filter++) node[filter]! *= 1 + peaks[index]![filter]! * height;
    }
    return node;
  });
}
