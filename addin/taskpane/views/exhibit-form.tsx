import { useState } from 'preact/hooks';
import { InputError } from '../../../shared/base/errors';
import { CHOICES, DETAILS, type Details } from '../../../shared/exhibit/details';
import type { Assessment } from '../../../shared/groups/types';
import { ALL_LIMITS, isFcc } from '../../../shared/standards/limits';
import { copyRichText } from '../model/clipboard';
import { download } from '../model/download';
import { type LogoFile, MOST_KEPT_KB, readLogoFile } from '../model/logo-file';
import type { ExhibitSettings } from '../model/settings';
import type { Task, TaskRunner } from '../model/task';
import { Section, Select, TextBox, Tick } from './controls';
import { LogoField } from './logo-field';

interface Props {
  assessment: Assessment;
  /** The assessment of the table as it is now, which may have changed since it was shown. */
  current: (task: Task) => Promise<Assessment>;
  runner: TaskRunner;
  exhibit: ExhibitSettings;
  onChange: (exhibit: ExhibitSettings) => void;
}

export function ExhibitForm({ assessment, current, runner, exhibit, onChange }: Props) {
  const { details, standards: ticked } = exhibit;
  const setDetails = (changed: ExhibitSettings['details']) => onChange({ ...exhibit, details: changed });
  const setTicked = (standards: string[]) => onChange({ ...exhibit, standards });
  const [largeLogo, setLargeLogo] = useState<LogoFile>();
  const logo = largeLogo ?? exhibit.logo;
  const { limits } = assessment.options;
  const others = ALL_LIMITS.filter(({ tier, name }) => tier === limits.tier && name !== limits.name).filter(
    (other) => !(isFcc(other) && isFcc(limits)),
  );
  const chooseLogo = (file: File | undefined) =>
    void runner.run(async () => {
      const chosen = file && (await readLogoFile(file));
      const isLarge = (file?.size ?? 0) > MOST_KEPT_KB * 1000;
      setLargeLogo(isLarge ? chosen : undefined);
      onChange({ ...exhibit, logo: isLarge ? undefined : chosen });
    });
  const prepare = async (task: Task) => {
    const fresh = await current(task);
    await task.step('Making the exhibit', 0.5);
    const maker = await import(/* webpackChunkName: "exhibit" */ '../model/make-exhibit');
    const standards = others.map(({ name }) => name).filter((name) => ticked.includes(name));
    return { maker, fresh, wanted: { details, standards, logo } };
  };
  const save = (format: 'docx' | 'html') =>
    void runner.run(async (task) => {
      const { maker, fresh, wanted } = await prepare(task);
      const name = `rf-exposure.${format}`;
      download(await maker.exhibitFile(fresh, wanted, format), name);
      return `Made ${name} and offered it as a download. If no file appears, as in Excel on a Mac, use Copy for Word.`;
    });
  const copy = () =>
    void runner.run(async (task) => {
      const html = prepare(task).then(({ maker, fresh, wanted }) => maker.exhibitToPaste(fresh, wanted));
      if (await copyRichText(html)) return 'Copied the exhibit, without its bar charts. Paste it into a Word document.';
      throw new InputError(
        'Nothing was copied: the clipboard was refused. Press Copy for Word again and stay in the pane, or download the exhibit from Excel on the web.',
      );
    });
  const box = (name: keyof Details) => (
    <TextBox
      label={name === 'isedId' ? 'ISED number' : DETAILS[name]}
      value={details[name] ?? ''}
      onChange={(value) => setDetails({ ...details, [name]: value })}
    />
  );
  return (
    <Section title="Exhibit" aside="The statement to file">
      {box('device')}
      <div class="pairs">
        {box('model')}
        {box('fccId')}
        {box('applicant')}
        {box('isedId')}
        {box('reportNumber')}
        {box('preparedBy')}
        <Select
          label="Device class"
          value={details.deviceClass ?? ''}
          choices={[
            ['', 'From distance'],
            ['fixed', 'Fixed'],
            ['mobile', 'Mobile'],
            ['portable', 'Portable'],
          ]}
          onChange={(deviceClass) => setDetails({ ...details, deviceClass })}
        />
        <Select
          label="Paper"
          value={details.paper ?? 'Letter'}
          choices={CHOICES.paper.map((paper) => [paper, paper])}
          onChange={(paper) => setDetails({ ...details, paper })}
        />
      </div>
      <LogoField logo={logo} isKept={!largeLogo} onChange={chooseLogo} />
      {box('description')}
      <fieldset class="pairs">
        <legend>Also show, beside {limits.name}</legend>
        {others.map(({ name, standard }) => (
          <Tick
            key={name}
            label={standard?.id ?? name}
            checked={ticked.includes(name)}
            onChange={(on) => setTicked(on ? [...ticked, name] : ticked.filter((other) => other !== name))}
          />
        ))}
      </fieldset>
      {[limits, ...others.filter(({ name }) => ticked.includes(name))].map(
        ({ standard }) =>
          standard && (
            <p key={standard.id} class="quiet">
              Before you sign, {standard.id}: {standard.sourcing}
            </p>
          ),
      )}
      <div class="actions">
        <button type="button" onClick={() => save('docx')}>
          Download docx
        </button>
        <button type="button" onClick={() => save('html')}>
          Download HTML
        </button>
      </div>
      <div class="actions">
        <button type="button" onClick={copy}>
          Copy for Word
        </button>
        <span class="quiet hint">For Excel on a Mac</span>
      </div>
    </Section>
  );
}
